/** Where a value came from, cell breakpoints and changing a paused run, in real VS Code. */

import assert from 'node:assert/strict';
import { after, afterEach, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import type { FrameLocator, Page } from 'playwright-core';
import { example, VSCode, withoutTests } from './vscode';

// The 7 is in the middle of the board.
const SEVEN = '{>  7>  $\n';

let code: VSCode;
let page: Page;
let view: FrameLocator;

before(async () => {
  code = await VSCode.start({
    files: {
      'chain.al': `{> 3> ${'i> '.repeat(12)}v\n\n${' '.repeat(42)}$\n`,
      'first.al': '{> 4> i> $\n',
      'stored.al': '{> 4> i> d> i> $\n',
      'cat.al': withoutTests(example('cat.al')),
      'fails.al': '{> 8> n <0 <{\n',
      'seven.al': SEVEN,
      'edited.al': '{> 4> i> $\n',
      'marked.al': '{> 4> i> d> $\n[a row to come down to]\n',
      'wrong.al': '{> 4> d> $\n[al: test output "5\\n"]\n',
      'greet.dots': '.-$"é€"-#8-$#\n',
      'stack.lsr': '12U34#\n',
      'product.ll': example('product.ll'),
      'five.dots': '%^X\nX-#5-X\n',
      'user.dots': '%!five.dots f\n.-f-$#\n',
    },
    settings: { 'workbench.colorTheme': process.env.THEME },
  });
  page = code.page;
  page.setDefaultTimeout(25_000);
  view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
});

afterEach(async (t) => {
  await code.screenshot(`after ${t.name.slice(0, 24)}`);
  await page.keyboard.press('Escape');
  if (await toolbar().isVisible()) await toolbar().locator('.codicon-debug-stop').click();
  await toolbar().waitFor({ state: 'hidden' });
});

after(() => code.close());

const toolbar = () => page.locator('.debug-toolbar');
const variable = (text: string) => page.locator('.debug-variables').getByText(text).first();
const inText = (text: string) => code.showsAfterRow(text);
const reads = (id: string, hasText: string | RegExp) =>
  view.locator(`#${id}`, { hasText }).waitFor();
const breakpoint = (hasText: string) =>
  page.locator('.debug-breakpoints .monaco-list-row', { hasText });
const row = (hasText: string | RegExp) =>
  page.locator('.customview-tree').getByRole('treeitem').filter({ hasText });

async function open(name: string): Promise<void> {
  await code.command('View: Focus First Editor Group');
  await code.open(name);
}

async function chooseInMenu(name: string): Promise<void> {
  const item = page.getByRole('menuitem', { name });
  await item.hover();
  await page.keyboard.press('Enter');
}

async function offsetOf(line: number, column: number): Promise<number> {
  return Math.round((await code.boxOf(line, column)).x - (await code.boxOf(line, 1)).x);
}

test('F5 stays at the end, where a printed line leads back to its constant', async () => {
  await open('chain.al');
  const atRest = await offsetOf(1, 43);
  await page.keyboard.press('F5');
  await inText('The program has ended');
  await row(/^15/).click();
  await row('`$` printed 15').waitFor();
  assert.equal(await row('3 is a constant').count(), 0);
  await page.locator('.part.panel [aria-label^="Maximize"]').click();
  for (const value of [7, 6, 5, 4]) {
    const node = row(`made ${value}`);
    if ((await node.getAttribute('aria-expanded')) === 'false')
      await node.locator('.monaco-tl-twistie').click();
  }
  await row('3 is a constant').click();
  await code.cursorIsAt(1, 4);
  await inText('tick 1');
  assert.equal(await offsetOf(1, 43), atRest);
  await page.keyboard.press('Alt+F11');
  await inText('tick 0');
});

test('a cell and a variable can be asked, and Run to Cursor goes to the cell', async () => {
  await open('marked.al');
  await code.hover(1, 10);
  await page.mouse.down({ button: 'right' });
  await page.mouse.up({ button: 'right' });
  await chooseInMenu('Where Did This Come From?');
  await row('`d` made 4').waitFor();
  await row('4 is a constant').click();
  await code.cursorIsAt(1, 4);
  await code.goTo(1, 13);
  await code.command('Debug: Run to Cursor');
  await variable('$ at 1:13').waitFor();
  await code.command('AsciiLaser: Clear the Lit Path');
  await row('`d` made 4').waitFor({ state: 'detached' });
  await variable('$ at 1:13').click();
  await variable('from').click({ button: 'right' });
  await chooseInMenu('Where Did This Value Come From?');
  await row('`d` made 4').waitFor();
});

test('a cell breakpoint is in the pane, takes a condition, moves, and shifts nothing', async () => {
  await open('marked.al');
  const atRest = await offsetOf(1, 13);
  for (const column of [7, 10]) {
    await code.goTo(1, column);
    await page.keyboard.press('Shift+F9');
  }
  await code.command('View: Show Run and Debug');
  await breakpoint('1:10').waitFor();
  assert.equal(await offsetOf(1, 13), atRest);
  await code.goTo(1, 13);
  await page.keyboard.press('ArrowDown');
  await code.cursorIsAt(2, 13);

  await breakpoint('1:7').hover();
  await breakpoint('1:7').locator('.codicon-edit').click();
  await page.locator('.breakpoint-widget .monaco-editor.focused').waitFor();
  await page.keyboard.type('value == 9');
  await page.keyboard.press('Enter');
  await page.locator('.breakpoint-widget').waitFor({ state: 'detached' });
  await breakpoint('1:7').locator('.codicon-debug-breakpoint-conditional').waitFor();
  await code.goTo(1, 3);
  await code.command('AsciiLaser: Insert a Column to the Left');
  await breakpoint('1:11').waitFor();
  await code.command('AsciiLaser: Insert a Row Above');
  await breakpoint('2:8').waitFor();
  await page.keyboard.press('F5');
  await variable('d at 2:11').waitFor();
  await code.screenshot('breakpoints');
  await toolbar().locator('.codicon-debug-stop').click();

  await page.reload();
  await code.editor.locator('.codelens-decoration', { hasText: 'Run' }).first().waitFor();
  await breakpoint('2:11').waitFor();
  await code.command('AsciiLaser: Remove All Cell Breakpoints');
  await breakpoint('2:8').waitFor({ state: 'detached' });
});

test('breakpoints follow an edit during a session, from the first column too', async () => {
  await open('first.al');
  for (const column of [1, 7]) {
    await code.goTo(1, column);
    await page.keyboard.press('Shift+F9');
  }
  await page.keyboard.press('F5');
  await variable('{ at 1:1').waitFor();
  await code.cursorIsAt(1, 1);
  await page.keyboard.type(' ');
  await variable('{ at 1:2').waitFor();
  await breakpoint('1:2').waitFor();
  await page.keyboard.press('F5');
  await variable('i at 1:8').waitFor();
});

test('cell breakpoints that an earlier version stored are taken over', async () => {
  const uri = pathToFileURL(`${code.workspace}/stored.al`).href;
  const state = JSON.stringify({ cellBreakpoints: [[uri, [{ line: 0, character: 12 }]]] });
  // The web workbench keeps an extension's workspace state in IndexedDB.
  await page.evaluate(async (state) => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) =>
        request.addEventListener('success', () => resolve(request.result)),
      );
    for (const { name = '' } of await indexedDB.databases()) {
      if (!name.startsWith('vscode-web-state-db-') || name.includes('global')) continue;
      const database = await done(indexedDB.open(name));
      const table = database.transaction('ItemTable', 'readwrite').objectStore('ItemTable');
      await done(table.put(state, 'asciilaser.asciilaser'));
    }
  }, state);
  await page.reload();
  await page.locator('.monaco-workbench .statusbar').waitFor();
  await open('stored.al');
  await page.keyboard.press('F5');
  await variable('i at 1:13').waitFor();
  await breakpoint('1:13').waitFor();
});

test('an edit while paused replays the run, and leaves the cursor to the typist', async () => {
  await open('edited.al');
  await code.goTo(1, 10);
  await page.keyboard.press('Control+F10');
  await variable('$ at 1:10').waitFor();
  await code.goTo(1, 4);
  await page.keyboard.press('Delete');
  await page.keyboard.type('8');
  await inText('Replayed: same output so far');
  await variable('9').waitFor();
  await code.cursorIsAt(1, 5);
  await page.keyboard.press('F5');
  await variable('exit status').waitFor();
  await code.cursorIsAt(1, 10);
  await code.goTo(1, 7);
  await page.keyboard.press('Delete');
  await page.keyboard.type('x');
  await inText('Stale');
  await code.screenshot('stale');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('d');
  await inText('output differs from byte 0');
});

test('at an error the cursor is on the cell, and asking there gives the operands', async () => {
  await open('fails.al');
  await page.keyboard.press('F5');
  await page.locator('.exception-widget').waitFor();
  await code.cursorIsAt(1, 7);
  await code.command('AsciiLaser: Where Did This Come From?');
  await row('0 is a constant').waitFor();
});

test("an edit that mends the error takes the error's box away", async () => {
  await open('fails.al');
  await page.keyboard.press('F5');
  await page.locator('.exception-widget').waitFor();
  await code.goTo(1, 10);
  await page.keyboard.press('Delete');
  await page.keyboard.type('3');
  await inText('Replayed');
  await page.locator('.exception-widget').waitFor({ state: 'hidden' });
});

test('a laser can be dropped in', async () => {
  await open('seven.al');
  await code.goTo(1, 7);
  await code.command('AsciiLaser: Drop In a Laser or a Dot');
  await page.locator('.quick-input-list').getByText('Heading right').click();
  await page.getByText('Its value, such as').waitFor();
  await page.keyboard.type('41\n');
  await variable('41').waitFor();
});

test('a failing test links to the origin of its first wrong byte', async () => {
  await open('wrong.al');
  await code.command('Test: Run Tests in Current File');
  await code.command('Test Results: Focus on Test Results View');
  await page
    .getByRole('treeitem', { name: /Where did the first wrong byte/ })
    .first()
    .click();
  await page.locator('a', { hasText: 'Where did the first wrong byte' }).first().click();
  await row('`d` made 3').waitFor();
});

test('a click on printed text in the board view starts a session and answers', async () => {
  await open('greet.dots');
  await code.command('AsciiLaser: Show the Board View');
  await view.getByLabel('Speed').selectOption('1000');
  await reads('state', 'Finished');
  await view.locator('#output').click({ position: { x: 3, y: 24 } });
  await row('8 is a constant').waitFor();
  await reads('state', 'The program has ended');
});

test('the board view sets breakpoints, asks about a cell, and has a slider', async () => {
  await open('seven.al');
  await reads('output', '7');
  await view.locator('#board').click({ button: 'right' });
  await view.getByRole('menuitem', { name: 'Where did this come from?' }).click();
  await row('7 is a constant').waitFor();
  const board = await view.locator('#board').boundingBox();
  assert.ok(board);
  await page.mouse.click(board.x + board.width / 2 - 15, board.y + board.height / 2 - 15);
  await breakpoint('1:5').waitFor();

  const slider = await view.getByLabel('Time').boundingBox();
  assert.ok(slider);
  await page.mouse.move(slider.x + slider.width - 3, slider.y + 10);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width / 3, slider.y + 10, { steps: 4 });
  await inText('tick 1');
  await page.mouse.move(slider.x, slider.y + 10, { steps: 4 });
  await page.mouse.up();
  await inText('tick 0');
  await view.getByLabel('Time').press('End');
  await reads('output', '7');
});

test('stacks and the tape are on the board', async () => {
  await open('stack.lsr');
  await reads('state', 'Finished');
  await view.getByLabel('Time').fill('5');
  await reads('memory', /12.*34/);
  await code.screenshot('stacks');
  await open('product.ll');
  await code.command('AsciiLaser: Debug from the First Tick');
  await reads('memory', /tape/i);
  await page.locator('.debug-call-stack').getByText('product.ll').waitFor();
});

test('the board goes into a library with the debugger', async () => {
  await open('user.dots');
  await page.keyboard.press('F5');
  await row(/^5click/).click();
  await row('5 is a constant').click();
  await reads('inside', 'Inside five.dots');
});

test("a question from the board view runs on the view's own input", async () => {
  await open('cat.al');
  await code.command('AsciiLaser: Show the Board View');
  await view.getByLabel('Speed').selectOption('1000');
  await view.getByLabel('Input').fill('xyz');
  await reads('output', 'xyz');
  await reads('state', 'Finished');
  await view.locator('#output').click({ position: { x: 11, y: 8 } });
  await row('121').first().waitFor();
});
