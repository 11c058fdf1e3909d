import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { sharedSite } from './fixtures';
import { linkTo, type Visit } from './site';

const FAULTY = '[a note]\n{> 7> i> v\n\n         $  A> }\n\n[al: test output "9\\n"]\n';

const site = await sharedSite();

async function checkWithAxe({ page, mishaps }: Visit): Promise<void> {
  const earlier = mishaps.length;
  for (const frame of page.frames()) await frame.evaluate(axe.source);
  const { violations } = (await page.evaluate('axe.run()')) as axe.AxeResults;
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`),
  );
  assert.deepEqual(found, []);
  // axe tries to add a style element of its own, which the page's policy refuses.
  mishaps.push(...mishaps.splice(earlier).filter((each) => !each.includes('inline style')));
}

for (const [colorScheme, width] of [
  ['dark', 1400],
  ['light', 360],
] as const) {
  test(`the ${colorScheme} theme at ${width} pixels passes axe, and fits`, async () => {
    const options = {
      colorScheme,
      viewport: { width, height: 800 },
      reducedMotion: 'reduce',
    } as const;
    const visit = await site.visit(linkTo({ program: FAULTY }), options);
    const { page } = visit;
    await visit.button(/Explain/).waitFor();
    await checkWithAxe(visit);
    await page.getByRole('tab', { name: /1 failing/ }).click();
    await visit.button('Draw').click();
    await checkWithAxe(visit);
    await visit.press('Control+End', 'Control+Space');
    await page.getByRole('listbox').waitFor();
    await visit.press('m');
    await checkWithAxe(visit);
    await visit.press('Escape');
    await visit.button('Why?').click();
    await visit.sees('#why', 'made 8');
    await checkWithAxe(visit);
    for (const name of ['Examples', 'Share', 'Generate', 'Help', 'Actions']) {
      await visit.button(name).click();
      await page.locator('#dialog').waitFor();
      await checkWithAxe(visit);
      await page.keyboard.press('Escape');
    }
    for (const frame of page.frames()) {
      assert.ok(await frame.evaluate(() => document.body.scrollWidth <= innerWidth));
    }

    await visit.button('Light or dark').click();
    const other = colorScheme === 'dark' ? 'light' : 'dark';
    for (const frame of page.frames()) {
      assert.equal(await frame.evaluate(() => getComputedStyle(document.body).colorScheme), other);
    }
    await checkWithAxe(visit);
    await visit.leave();
  });
}

test('Tab passes through the editor and reaches the board', async () => {
  const visit = await site.visit(linkTo({ program: '{> 7> $' }), { reducedMotion: 'reduce' });
  await visit.sees(visit.board('#length'), '/ 3');
  const reached: string[] = [];
  while (reached.at(-1) !== 'board') {
    assert.ok(reached.length < 30, String(reached));
    await visit.page.keyboard.press('Tab');
    reached.push(await visit.page.evaluate(() => document.activeElement?.id ?? ''));
  }
  for (const id of ['programs', 'run', 'language', 'draw', 'editor', 'problemsTab']) {
    assert.ok(reached.includes(id), id);
  }
  await visit.page.keyboard.press('.');
  await visit.sees(visit.board('#tick'), '1');
  await visit.hasProgram('{> 7> $');
  await visit.leave();
});
