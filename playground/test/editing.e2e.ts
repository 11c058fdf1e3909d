import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { NEXT_CODE, TWICE } from './programs';
import { Site, type Visit } from './site';

let site: Site;
let visit: Visit;

before(async () => {
  site = await Site.start();
  visit = await site.visit();
  await visit.ready();
});

after(async () => {
  try {
    await visit.leave();
  } finally {
    await site.close();
  }
});

async function typeAtEnd(text: string): Promise<void> {
  await visit.editor.focus();
  await visit.page.keyboard.press('Control+End');
  await visit.page.keyboard.type(text);
}

test('a typed slip gets a squiggle, and its fix mends it', async () => {
  await visit.open({});
  await typeAtEnd('{> f> $');
  await visit.sees('.cm-lintRange-error', 'f');
  await visit.sees('#problems', 'is not a block');
  await visit.page.locator('.cm-lintRange-error').hover();
  await visit.page.locator('.cm-tooltip').getByRole('button', { name: 'Change to F' }).click();
  await visit.hasProgram('{> F> $');
  await visit.sees('#problems', 'No problems');
  await visit.sees('.al-hint', '"15\\n"');
});

for (const [language, program, cell, said] of [
  ['asciilaser', '{> 7> $', '7', '7'],
  ['asciidots', '.-#4-$#', '$', 'rint'],
  ['laser', '7o#', 'o', 'rint'],
  ['laserlang', '--v\n  "', '"', 'rint'],
] as const) {
  test(`${language} has hover, live values and a run`, async () => {
    await visit.open({ language, program });
    await visit.sees('.al-hint', '⇒');
    await visit.editor.getByText(cell, { exact: true }).first().hover();
    await visit.sees('.cm-lsp-hover-tooltip', said);
    await visit.sees(visit.board('#output'), /\d/);
  });
}

test('completion writes over blanks and moves nothing', async () => {
  await visit.open({ program: `{> v\n              #\n${TWICE}` });
  await visit.editor.focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight', 'Delete', '!']) {
    await visit.page.keyboard.press(key);
  }
  await visit.page.getByRole('option', { name: /twice/ }).click();
  await visit.hasProgram(`{> v\n  !twice      #\n${TWICE}`);
});

test('the pen draws along the beam, and undo takes the stroke back', async () => {
  await visit.open({});
  await visit.button('Draw').click();
  await visit.page.keyboard.type('{> 7> v i> $');
  await visit.hasProgram('{> 7> v\n\n      i> $');
  await visit.sees(visit.board('#output'), '8');
  await visit.page.keyboard.press('Backspace');
  await visit.hasProgram('{> 7> v\n\n      i>');
  await visit.page.keyboard.press('Escape');
  await visit.page.locator('#penBar').waitFor({ state: 'hidden' });
  await visit.page.keyboard.press('Control+z');
  await visit.hasProgram('');
});

test('a sentence is generated, and a refusal stays in the dialog', async () => {
  await visit.open({});
  await visit.button('Generate').click();
  await visit.page.getByLabel('Draw', { exact: false }).last().selectOption('number');
  await visit.page.getByLabel('From').fill('many');
  await visit.page.keyboard.press('Enter');
  await visit.sees('#dialog .failed', 'many');
  await visit.page.locator('#dialog select').selectOption('text');
  await visit.page.getByLabel('From').fill('Hi there!\\n');
  await visit.page.keyboard.press('Enter');
  await visit.page.locator('#dialog').waitFor({ state: 'hidden' });
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), 'Hi there!');
});

test('the actions at the cursor insert a column', async () => {
  await visit.open({ program: '{> v\n   $' });
  await visit.editor.focus();
  for (const key of ['ArrowRight', 'ArrowRight', 'Control+.']) await visit.page.keyboard.press(key);
  await visit.button('Insert a column to the left').click();
  await visit.hasProgram('{>  v\n    $');
});

test('typed input feeds the live values, and is saved as a test', async () => {
  await visit.open({ program: NEXT_CODE });
  await visit.sees('.al-hint', 'needs input');
  await visit.page.locator('.al-hint u').click();
  await visit.page.keyboard.type('A');
  await visit.sees('.al-hint', '_ 65');
  await visit.board('#saveTest').click();
  await visit.sees('#testsBadge', '1 passing');
  await visit.sees('.al-hint', '"66\\n"');
  assert.match(await visit.program(), /\[al: test input "A" output "66\\n"\]/);
});

test("a Laser program's tests are in its tests file", async () => {
  await visit.open({ language: 'laser', program: 'I)#', args: '4' });
  await visit.sees(visit.board('#output'), '5');
  await visit.board('#saveTest').click();
  await visit.sees('#testsBadge', '1 passing');
  assert.match(await visit.page.locator('#testsText').inputValue(), /args = \["4"\]/);
  await visit.hasProgram('I)#');
});

test('a failing test is traced, and repaired', async () => {
  const withRow = (row: string) =>
    `{> 7> v\n${row}\n      v\n      $\n\n[al: test output "8\\n"]\n`;
  await visit.open({ program: withRow('      d') });
  await visit.page.getByRole('tab', { name: /1 failing/ }).click();
  await visit.button('Why?').click();
  await visit.sees('#why', 'made 6');
  await visit.page.getByRole('tab', { name: /Tests/ }).click();
  await visit.page.locator('#tests').getByRole('button', { name: 'Find a repair' }).click();
  await visit.button('Apply').click();
  await visit.sees('#testsBadge', '1 passing');
  assert.notEqual(await visit.program(), withRow('      d'));
});

test('every example opens from the menu, and all but the faulty one are sound', async () => {
  await visit.button('Examples').click();
  const cards = visit.page.locator('.card:has(small:empty)');
  const count = await cards.count();
  assert.ok(count > 15);
  for (let index = 0; index < count; index++) {
    if (index) await visit.button('Examples').click();
    await visit.page.evaluate(() => document.getElementById('testsBadge')?.replaceChildren());
    const name = await cards.nth(index).locator('b').textContent();
    await cards.nth(index).click();
    if (name === 'faulty') await visit.sees('#problemsBadge', /\d/);
    else await visit.sees('#testsBadge', 'passing');
  }
});
