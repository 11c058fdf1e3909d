import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { test } from 'node:test';
import { sharedVisit } from './fixtures';
import { TWICE } from './programs';

const visit = await sharedVisit();

const KEYS: Record<string, string> = {
  '⇤': 'Shift+Tab',
  '↑': 'ArrowUp',
  '→': 'ArrowRight',
  '←': 'ArrowLeft',
};

async function draw(strokes: string): Promise<void> {
  await visit.press(...[...strokes].map((each) => KEYS[each] ?? each));
}

async function startDrawing(program = '', language = 'asciilaser'): Promise<void> {
  await visit.open({ program, language });
  await visit.button('Draw').click();
}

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

for (const completing of [['Control+Space'], ['Control+Space', 'Enter']]) {
  test(`the guide's gcd is drawn, with ${completing.join(' and ')} for its frame`, async () => {
    const guide = fs.readFileSync('../docs/guide.md', 'utf8');
    const [, board = ''] = /## Drawing a board.*?```asciilaser\n(.*?)\n```/s.exec(guide) ?? [];
    await startDrawing();
    await draw('{> 6> z> *> *>vCv⇤v !gcd v$⇤v<d< ^ >');
    await visit.press(...Array(7).fill('Enter'), ...'/gcd', ...completing);
    await draw('↑→→v←←*v*v⇤-z> *v!gcd v<    v⇤>lv⇤⇤>     v');
    await visit.hasProgram(board);
  });
}

test('the list of blocks writes at the pen, even past the end of the text', async () => {
  await startDrawing('', 'laser');
  await visit.press('ArrowDown', 'ArrowRight', 'ArrowRight');
  await visit.sees('#facts', /^2:3 /);
  await visit.press('Control+Space');
  await visit.page.getByRole('listbox').waitFor();
  await visit.press(...'mul', 'Enter', '#');
  await visit.hasProgram('\n  ×#');
});

test('the pen goes on along its beam from a completed name', async () => {
  await startDrawing(`\n\n\n\n${TWICE}`);
  await draw('{> v!tw');
  await visit.press('Control+Space');
  await draw(' v$');
  await visit.hasProgram(`{> v\n  !twice\n   v\n   $\n${TWICE}`);
});

test('the status bar and the actions go by the pen, not by the end of its row', async () => {
  await startDrawing('\n{> 7> $');
  await draw('→→→→→');
  await visit.sees('#facts', /^1:6 /);
  await visit.press('Control+.');
  await visit.button('Insert a column to the left').click();
  await visit.hasProgram('\n{> 7>  $');
  await visit.press('Escape');
  await visit.sees('#facts', /^1:1 /);
});

test('live values stay in view, clear of the pen, and move no cell', async () => {
  await startDrawing();
  await draw('{> 7> $');
  const [pen, hint] = [visit.page.locator('.al-pen'), visit.page.locator('.al-hint')];
  await visit.sees(hint, '"7\\n"');
  const [atEnd, row] = [
    await pen.boundingBox(),
    await visit.page.locator('.cm-line').boundingBox(),
  ];
  assert.equal(row?.height, atEnd?.height);

  const under = await hint.boundingBox();
  assert.ok(under && atEnd);
  await visit.page.mouse.click(atEnd.x + atEnd.width * 4.5, under.y + under.height / 2);
  await visit.sees('#facts', /^1:12 /);
  await visit.page.evaluate(() => new Promise(requestAnimationFrame));
  const [penBox, hintBox] = [await pen.boundingBox(), await hint.boundingBox()];
  assert.ok(penBox && hintBox && hintBox.x > penBox.x + penBox.width);
});
