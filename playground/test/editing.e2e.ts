import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedVisit } from './fixtures';
import { NEXT_CODE, TWICE } from './programs';

const visit = await sharedVisit();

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

const options = () => visit.page.getByRole('listbox').getByRole('option');

for (const [language, typed, search, wanted] of [
  ['laser', 'ii', 'mul', 'ii×'],
  ['laser', '12', 'div', '12÷'],
  ['laser', 'iimul', '', 'ii×'],
  ['asciilaser', '{> 7', '>', '{> 7>'],
  ['asciilaser', '{> ', '7> $', '{> 7> $'],
] as const) {
  test(`after "${typed}", Ctrl+Space and "${search}" give "${wanted}"`, async () => {
    await visit.open({ language });
    await typeAtEnd(typed);
    await visit.press('Control+Space');
    await options().first().waitFor();
    await visit.page.keyboard.type(search);
    if (await options().count()) await visit.press('Enter');
    await visit.hasProgram(wanted);
  });
}

test('a search of the blocks is shown, can be taken back, and writes nothing', async () => {
  await visit.open({ language: 'laser' });
  await typeAtEnd('1!');
  await visit.press('Control+Space');
  await options().first().waitFor();
  const count = await options().count();
  await visit.page.keyboard.type('mul');
  await visit.sees('.cm-tooltip-autocomplete', 'Search: mul');
  assert.equal(await options().count(), 1);
  await visit.press('Backspace', 'Backspace', 'Backspace');
  assert.equal(await options().count(), count);
  await visit.press('m', 'Escape');
  await visit.hasProgram('1!');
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

test('the actions leave their row in view, and hand the focus to the editor', async () => {
  await visit.open({ program: '{> v\n\n   $' });
  await visit.editor.focus();
  await visit.press('ArrowDown');
  await visit.button('Actions').click();
  const [menu, row] = [visit.page.locator('#dialog'), visit.page.locator('.cm-activeLine')];
  await menu.waitFor();
  const [menuBox, rowBox] = [await menu.boundingBox(), await row.boundingBox()];
  assert.ok(menuBox && rowBox && menuBox.x > rowBox.x + rowBox.width);
  assert.equal(
    await menu.evaluate((each) => getComputedStyle(each, '::backdrop').backdropFilter),
    'none',
  );
  assert.notEqual(
    await row.evaluate((each) => getComputedStyle(each).backgroundColor),
    'rgba(0, 0, 0, 0)',
  );
  await visit.button('Delete this row').click();
  await visit.hasProgram('{> v\n   $');
  await visit.page.locator('.cm-focused').waitFor();
});

test('a selection between two blocks offers a route, as Help says', async () => {
  await visit.open({ program: '{\n\n\n    $' });
  await visit.button('Help').click();
  await visit.sees('#dialog', 'To route a beam');
  await visit.press('Escape');
  await visit.editor.focus();
  await visit.press('Shift+Control+End', 'Control+.');
  await visit.button(/^Route a beam from 1:1/).click();
  await visit.sees('#problems', 'No problems');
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
