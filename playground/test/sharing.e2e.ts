import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedSite } from './fixtures';
import { COUNTDOWN, NEXT_CODE } from './programs';
import { linkTo, type Visit } from './site';

const site = await sharedSite();

/** For what needs no Python, which then never arrives. */
async function withoutPython(body: (visit: Visit) => Promise<void>, fragment = ''): Promise<void> {
  site.holdsPythonUntil = new Promise(() => undefined);
  try {
    const visit = await site.visit(fragment);
    await visit.editor.waitFor();
    await body(visit);
    await visit.leave();
  } finally {
    site.holdsPythonUntil = undefined;
  }
}

async function copied(visit: Visit, label: string): Promise<string> {
  await visit.button('Share').click();
  await visit.button(label).click();
  await visit.sees('#dialog', 'is on the clipboard');
  await visit.page.keyboard.press('Escape');
  return visit.page.evaluate(() => navigator.clipboard.readText());
}

test('the program is coloured and editable before Python has come, and is then checked', async () => {
  let release = () => {};
  site.holdsPythonUntil = new Promise<void>((resolve) => {
    release = resolve;
  });
  const visit = await site.visit(linkTo({ program: '[a note]\n{> 7> ' }));
  await visit.sees('.al-comment', 'a note');
  await visit.editor.focus();
  await visit.page.keyboard.press('Control+End');
  await visit.page.keyboard.type('$ x');
  await visit.sees('.al-io', '$');
  assert.ok(await visit.page.getByRole('progressbar').isVisible());
  release();
  await visit.sees('.cm-lintRange-error', 'x');
  await visit.leave();
});

test('a link opens in a fresh profile with all that it held, and again offline', async () => {
  const author = await site.visit(linkTo({ language: 'laser', program: 'I)' }));
  await author.editor.focus();
  await author.page.keyboard.press('End');
  await author.page.keyboard.type('"é😀"p#');
  await author.ready();
  await author.board('#args').fill('41');
  await author.board('#stdin').fill('unread');
  await author.sees(author.board('#output'), '42');
  const link = await copied(author, 'Copy the link');
  await author.leave();

  const reader = await site.visit(new URL(link).hash);
  for (const isOffline of [false, true]) {
    await reader.hasProgram('I)"é😀"p#');
    await reader.sees(reader.board('#output'), '42');
    await reader.sees('#problems', 'No problems');
    assert.equal(await reader.board('#stdin').inputValue(), 'unread');
    assert.equal(await reader.page.locator('#language').inputValue(), 'laser');
    if (isOffline) break;
    await reader.page.evaluate(() => navigator.serviceWorker.ready);
    site.isDown = true;
    await reader.page.reload();
  }
  site.isDown = false;
  await reader.leave();
});

test('links of version 1 keep opening', () =>
  withoutPython(
    (visit) => visit.hasProgram('{> 7> $'),
    '#v1.eJyrVspJzEsvTUxPVbJSSixOzszMSSxOLVLSUSooyk8vSsxVslKqtlMwt1NQUaoFAGhMDpc',
  ));

test('work survives a reload, and a link never overwrites it', () =>
  withoutPython(async (visit) => {
    const { page } = visit;
    await visit.editor.focus();
    await page.keyboard.press('Control+a');
    await page.keyboard.press('Delete');
    await page.keyboard.type('{> 1> $');
    await page.reload();
    await visit.hasProgram('{> 1> $');

    await visit.open({ program: '{> 2> $' });
    await page.goto(site.url);
    await visit.hasProgram('{> 1> $');

    await visit.open({ program: '{> 3> $' });
    await visit.editor.focus();
    await page.keyboard.type(' ');
    await page.reload();
    await visit.hasProgram(' {> 3> $');
    await visit.button('Examples').click();
    await page.locator('.card', { hasText: /switch AsciiLaser,/ }).click();
    await visit.hasProgram('{> 1> $');
  }));

test('two tabs that edit one program both keep their work', () =>
  withoutPython(async ({ page, editor }) => {
    await editor.focus();
    await page.keyboard.type('1');
    const other = await page.context().newPage();
    await other.goto(site.url);
    await other.locator('.cm-content').focus();
    await other.keyboard.type('2');
    await other.close();
    await page.keyboard.type('3');
    const kept = await page.evaluate(() =>
      Object.values(localStorage).map((each) => JSON.parse(each).work.program),
    );
    assert.deepEqual(kept.map((program) => program.slice(0, 2)).sort(), ['13', '21']);
  }));

test('an answer has the language, the bytes, the program and a link that works', () =>
  withoutPython(async (visit) => {
    await visit.open({ language: 'laser', program: '```é`#' });
    const answer = await copied(visit, 'Copy as answer');
    const [, link = ''] =
      /^# Laser, 7 bytes\n\n````\n```é`#\n````\n\n\[.*\]\((.*)\)\n$/.exec(answer) ?? [];
    await visit.open({});
    await visit.page.goto(link);
    await visit.hasProgram('```é`#');
  }));

test('a bad link gets a clear message, and the page still opens', () =>
  withoutPython(async (visit) => {
    const good = linkTo({ program: COUNTDOWN });
    const cases: [string, RegExp][] = [
      [good.slice(0, -6), /damaged/],
      [`${good.slice(0, 20)}${good[20] === 'A' ? 'B' : 'A'}${good.slice(21)}`, /damaged/],
      ['#v1.%%%', /damaged/],
      ['#nonsense', /damaged/],
      [linkTo({ program: 7 }), /damaged/],
      [linkTo({ language: 'constructor' }), /language/],
      [good.replace('v1', 'v2'), /newer/],
      [linkTo({ program: ' '.repeat(200 << 20) }), /more than 1 MiB/],
    ];
    for (const [fragment, said] of cases) {
      await visit.page.goto('about:blank');
      await visit.page.goto(site.url + fragment);
      await visit.sees('.notice.problem', said);
      await visit.sees(visit.editor, 'A wire switch');
    }
    await visit.page.goto(`${site.url}${good}).`);
    await visit.hasProgram(COUNTDOWN);
  }));

test("a link's text stays text, and it sets no limit", async () => {
  const markup = '<img src=x onerror=alert(1)><b id=leak>[a](b)';
  const program = `.-$"${markup}"\n\`\` al: test output "${markup}"\n`;
  const extras = { name: markup, stdin: markup, args: markup, test: markup };
  const visit = await site.visit(linkTo({ language: 'asciidots', program, ...extras }));
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), markup);
  await visit.page.getByRole('tab', { name: /1 failing/ }).click();
  await visit.sees('#tests', markup);
  await visit.editor.getByText('$', { exact: true }).hover();
  await visit.sees('.cm-lsp-hover-tooltip', 'rint');
  for (const frame of visit.page.frames()) {
    assert.equal(await frame.locator('#leak, img[src=x], .cm-tooltip a').count(), 0);
  }

  const limits = { 'run-output-bytes': 1 << 30 };
  const flood = { program: '{> > *> v\n     v\n     $\n   ^    <\n', limits, settings: { limits } };
  await visit.page.goto(site.url + linkTo(flood));
  await visit.sees(visit.editor, '*>');
  await visit.button('Run').click();
  await visit.sees(visit.board('#problem'), '1,048,576 bytes');
  await visit.leave();
});

test('files open as people save them, and are saved again', async () => {
  const visit = await site.visit();
  const choose = (...files: [name: string, buffer: Buffer][]) =>
    visit.page
      .locator('#chooser')
      .setInputFiles(files.map(([name, buffer]) => ({ name, buffer, mimeType: 'text/plain' })));
  await choose(['My next.al', Buffer.from(`\ufeff${NEXT_CODE.replace('\n', '\r\n')}`, 'utf16le')]);
  await visit.hasProgram(NEXT_CODE);
  const saved = await visit.download(() => visit.button('Save').click());
  assert.deepEqual([saved.name, String(saved.bytes)], ['My next.al', NEXT_CODE]);

  await choose(['picture.al', Buffer.from([137, 80, 0, 0, 1, 2, 0, 255, 0])]);
  await visit.sees('.notice.problem', /Cannot open picture.al: .*binary/);
  await visit.hasProgram(NEXT_CODE);

  await choose(
    ['a.LSR', Buffer.from('7#')],
    ['a.lsr.tests.toml', Buffer.from('[[test]]\noutput = "7\\n"\n')],
  );
  await visit.sees('#testsBadge', '1 passing');
  await visit.leave();
});
