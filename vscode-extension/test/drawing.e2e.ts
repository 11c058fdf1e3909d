/** Draw mode and the edits of rows, columns and rectangles in real VS Code. */

import assert from 'node:assert/strict';
import * as path from 'node:path';
import { after, before, test } from 'node:test';
import { createVSIX } from '@vscode/vsce';
import type { Page } from 'playwright-core';
import { VSCode } from './vscode';

const WIRED = '{> @> i> $\n   O--O\n';
const RIVAL = {
  'rival/package.json': JSON.stringify({
    name: 'rival',
    publisher: 'tests',
    version: '1.0.0',
    engines: { vscode: '^1.91.0' },
    main: 'main.js',
    activationEvents: ['onStartupFinished'],
    files: ['main.js'],
  }),
  'rival/main.js': `const { commands, window } = require('vscode');
    exports.activate = () => {
      commands.registerCommand('type', (typed) => commands.executeCommand('default:type', typed));
      window.setStatusBarMessage('The rival has the keyboard');
    };`,
};

let code: VSCode;
let page: Page;

before(async () => {
  code = await VSCode.start({
    files: {
      'burst.al': '{\n',
      'pen.al': '{> 7> $\n',
      'far.al': `{>${' '.repeat(200)}v\n\n\n`,
      'gcd.al': '{\n',
      'clicked.al': '{> 7>       v\n\n$\n',
      'calls.al': '{\n\n\n\n\n/twice \\\n v\n\\twice /\n',
      'notes.txt': '',
      'wired.al': WIRED,
      'boxes.al': '{> 7> v\n\n   $  <      1\n',
      'tie.al': '{> 9>   s  <3 <{\n        v\n        $\n/f \\\n v\n\\f /\n',
      'margin.al': '{> 7   1\n',
      'apart.al': '{> 7\n\n         $\n',
      ...RIVAL,
    },
    // These would be read as part of the rows.
    settings: { 'editor.inlayHints.enabled': 'off', 'editor.lightbulb.enabled': 'off' },
  });
  page = code.page;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
});

after(() => code.close());

async function press(...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

const times = (count: number, key: string) => Array<string>(count).fill(key);
const status = (text: string) => page.locator('.statusbar-item:visible', { hasText: text });

/** Waits for the rows, exactly but for empty ones at the end. */
async function expectRows(...rows: string[]): Promise<void> {
  const shown = `[...document.querySelectorAll('.editor-instance .view-line')]
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .map((row) => row.textContent.replaceAll('\\u00a0', ' '))
    .join('\\n').replace(/\\n+$/, '')`;
  const expected = rows.join('\n');
  await page
    .waitForFunction(`${shown} === ${JSON.stringify(expected)}`, null, { timeout: 20_000 })
    .catch(async () => assert.equal(await page.evaluate(shown), expected));
}

/** Where the floating marks that have a border or an outline are, in pixels of the page. */
function borderedMarks(side: '::before' | '::after') {
  return code.editor.locator('.view-line span span').evaluateAll(
    (spans, pseudo) =>
      spans.flatMap((span) => {
        const style = getComputedStyle(span, pseudo);
        const row = span.closest('.view-line')?.getBoundingClientRect();
        if (!row || ![style.borderLeftStyle, style.outlineStyle].includes('solid')) return [];
        const [left, top] = [Number.parseFloat(style.left), Number.parseFloat(style.top)];
        return [{ x: row.x + left, y: row.y + top }];
      }),
    side,
  );
}

type Marks = Awaited<ReturnType<typeof borderedMarks>>;

async function expectMarks(side: '::before' | '::after', areRight: (marks: Marks) => unknown) {
  const deadline = Date.now() + 20_000;
  while (!areRight(await borderedMarks(side))) {
    assert.ok(Date.now() < deadline, JSON.stringify(await borderedMarks(side)));
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

async function startDrawing(): Promise<void> {
  await press('Alt+d', 'd');
  await status('Drawing').waitFor();
}

async function stopDrawing(): Promise<void> {
  await press('Escape');
  await status('Drawing').waitFor({ state: 'hidden' });
}

async function click(line: number, column: number): Promise<void> {
  const box = await code.boxOf(line, column);
  await page.mouse.click(box.x + 1, box.y + box.height / 2);
}

async function select(from: [number, number], to: [number, number], keys = ['Shift']) {
  await click(...from);
  const box = await code.boxOf(...to);
  for (const key of keys) await page.keyboard.down(key);
  await page.mouse.click(box.x + box.width - 1, box.y + box.height / 2);
  for (const key of keys) await page.keyboard.up(key);
}

/** By Enter, since a menu ignores clicks for a moment after it opens. */
async function chooseInMenu(name: string): Promise<void> {
  await page.getByRole('menuitem', { name }).first().hover();
  await press('Enter');
}

async function screenshot(name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: path.join(folder, `${name}.png`) });
}

const RUN = 'i> '.repeat(20);
const SNAKE = [`{> ${RUN}v`, '', `   v${' <d'.repeat(19)}  <`, '', `   > ${RUN}$`];

test('a burst of typing turns and retraces, and is undone in one step', async () => {
  await code.open('burst.al');
  await startDrawing();
  await page.keyboard.type(`{> ${RUN}v 12<345`);
  await press(...times(6, 'Backspace'));
  await page.keyboard.type(`<  ${'d< '.repeat(19)}v > ${RUN}$`);
  await expectRows(...SNAKE);
  await status('Drawing right at 5:67').waitFor();
  await press('Control+z');
  await expectRows('{');
  await status('Drawing right at 1:1').waitFor();
  await press('Control+Shift+z');
  await expectRows(...SNAKE);
  await press('Control+z');
  await expectRows('{');
});

test('undo and Escape keep their place among fast keys', async () => {
  await page.keyboard.type('{> 1> 2>\n3> 4>');
  await press('Control+z');
  await page.keyboard.type('5> 6>');
  await press('Escape', 'ArrowLeft');
  await page.keyboard.type('vxy');
  await press('Backspace');
  await page.keyboard.type('z');
  await expectRows('{> 1> 2>', '5> 6vxz>');
  await status('Drawing').waitFor({ state: 'hidden' });
});

test('the pen floats outside the text, and follows arrows and clicks', async () => {
  await code.open('pen.al');
  await startDrawing();
  await press(...times(12, 'ArrowRight'), ...times(3, 'ArrowDown'), 'Control+ArrowDown');
  await status('Drawing down at 4:13').waitFor();
  await expectRows('{> 7> $');
  const { x, y, width, height } = await code.boxOf(1, 1);
  await expectMarks(
    '::before',
    ([pen]) => pen && pen.y > y + 2 * height && Math.round((pen.x - x) / width) === 12,
  );
  await screenshot('pen');

  await page.keyboard.type('12');
  await click(1, 4);
  await status('Drawing down at 1:4').waitFor();
  await page.keyboard.type('9');
  await expectRows('{> 9> $', '', '', '            1', '            2');
});

test('a dead key draws one character', async () => {
  const input = await page.context().newCDPSession(page);
  await input.send('Input.imeSetComposition', { text: '^', selectionStart: 1, selectionEnd: 1 });
  await input.send('Input.insertText', { text: 'ê' });
  await expectRows('{> 9> $', '   ê', '', '            1', '            2');
  await status('Drawing down at 3:4').waitFor();
});

test('another file ends the mode, and its typing is as usual', async () => {
  await page.getByRole('treeitem', { name: 'notes.txt' }).dblclick();
  await page.locator('.monaco-editor[data-uri$="notes.txt"]').click();
  await page.keyboard.type('1 v 2 < 3');
  await expectRows('1 v 2 < 3');
  await status('Drawing').waitFor({ state: 'hidden' });
});

test('the pen stays in view over short rows far to the right', async () => {
  await code.open('far.al');
  await code.goTo(1, 203);
  await startDrawing();
  await page.keyboard.type('v    ');
  await status('Drawing down at 6:203').waitFor();
  const view = await code.editor.boundingBox();
  await expectMarks(
    '::before',
    ([pen]) => view && pen && pen.x > view.x && pen.x < view.x + view.width,
  );
  await stopDrawing();
});

/** Types the text, and presses each key that is named in angle quotes. */
async function draw(stroke: string): Promise<void> {
  for (const [index, part] of stroke.split(/[«»]/).entries()) {
    await (index % 2 ? press(...part.split(' ')) : page.keyboard.type(part));
  }
}

async function complete(label: string): Promise<void> {
  await press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: label }).waitFor();
  await press('Enter');
}

test('a loop that calls a recursive function needs five arrows and no insertion', async () => {
  await code.open('gcd.al');
  await startDrawing();
  await draw(`{> 6> z> *> *>vCv«Shift+Tab»v !gcd v$«Shift+Tab»v<d< ^ >${'\n'.repeat(7)}/gcd`);
  await status('Drawing right at 8:14').waitFor();
  await complete('/gcd');
  await status('Drawing down at 10:11').waitFor();
  await draw('«ArrowUp ArrowRight ArrowRight»v«ArrowLeft ArrowLeft»*v*v«Shift+Tab»-z> *v!gc');
  await status('Drawing right at 14:18').waitFor();
  await screenshot('gcd-half-drawn');
  await draw('d v<    v«Shift+Tab»>lv«Shift+Tab Shift+Tab»>     v');
  const frame = [
    '/gcd        \\',
    ' v v',
    ' *>     v',
    ' v',
    ' *-z> *>l',
    ' v    v v',
    '     !gcd',
    '      v',
    ' v    <',
    '\\gcd        /',
  ];
  await expectRows(
    '{> 6>>z> *> *>v',
    '         v  v C',
    '     ^ <d<    v',
    '           !gcd',
    '            v',
    '            $',
    '',
    ...frame.map((row) => ' '.repeat(9) + row),
  );
  await page.waitForFunction(
    (count) =>
      [...document.querySelectorAll('.view-line span span')].filter((span) =>
        getComputedStyle(span, '::after').backgroundImage.includes('gradient'),
      ).length === count,
    frame.length - 2,
  );
  await screenshot('gcd');
  await stopDrawing();
});

test('a completed name goes back to the beam, and a cut leaves blanks', async () => {
  const frame = ['', '/twice \\', ' v', '\\twice /'];
  await code.open('calls.al');
  await startDrawing();
  await draw('{> 6> v!tw');
  await status('Drawing right at 2:9').waitFor();
  await complete('twice');
  await status('Drawing right at 2:12').waitFor();
  await draw(' v$');
  await expectRows('{> 6> v', '     !twice', '      v', '      $', ...frame);
  await select([1, 4], [2, 7]);
  await press('Control+x');
  await expectRows('{>', '       wice', '      v', '      $', ...frame);
  await press('Control+v');
  await expectRows('{> 6> v', '     !twice', '      v', '      $', ...frame);
  await stopDrawing();
});

test('a new column stretches a wire, and a bad one is refused plainly', async () => {
  await code.open('wired.al');
  await code.goTo(1, 6);
  await press('Alt+d', 'c');
  await expectRows('{> @>  i> $', '   O---O');
  await press('Control+z');
  await expectRows('{> @> i> $', '   O--O');

  await code.goTo(1, 5);
  await press('Alt+d', 'c');
  await status('from its output mirror').waitFor();
  await screenshot('refusal');
  assert.equal(await page.locator('.notification-toast .codicon-error').count(), 0);
  await expectRows('{> @> i> $', '   O--O');
});

test('while drawing, a column goes in at the pen', async () => {
  await code.goTo(3, 1);
  await startDrawing();
  await press(...times(5, 'ArrowRight'), 'Alt+d', 'c');
  await expectRows('{> @>  i> $', '   O---O');
  await press('Alt+d', 'Shift+C');
  await expectRows('{> @> i> $', '   O--O');
  await stopDrawing();
});

test('a rectangle keeps its margin past the end of a row', async () => {
  await code.open('margin.al');
  await select([1, 1], [1, 6]);
  // No text is written for the two blanks, but they still count when it is flipped.
  await press('Alt+ArrowDown', 'Alt+ArrowDown');
  await expectRows('       1', '', '{> 7');
  await press('Alt+d', 'f');
  await expectRows('       1', '', '  7 <{');
});

test('a rectangle stays exact through repeated moves, until it meets something', async () => {
  await code.open('boxes.al');
  await select([1, 4], [3, 7]);
  await press(...times(9, 'Alt+ArrowRight'));
  await status('That would cover').waitFor();
  await expectRows('{>       7> v', '', '         $  <1');
  await press(...times(3, 'Alt+ArrowDown'), ...times(8, 'Alt+ArrowRight'));
  await expectRows(
    '{>',
    '',
    '             1',
    `${' '.repeat(17)}7> v`,
    '',
    `${' '.repeat(17)}$  <`,
  );
  await expectMarks('::after', (rows) => rows.length === 3);
  await screenshot('rectangle');
});

test('a column selection is cut, pasted over and flipped', async () => {
  await press('Escape');
  await select([4, 18], [6, 21], ['Shift', 'Alt']);
  await press('Alt+d', 'Control+x');
  await expectRows('{>', '', '             1');
  await code.goTo(1, 3);
  await press('Alt+d', 'Control+v');
  await status('2 selections').waitFor();
  await press('Alt+ArrowRight');
  await expectRows('{> 7> v', '', '   $  <      1');
  await press('Shift+F10');
  await page.getByRole('menuitem', { name: 'Draw' }).hover();
  await page.getByRole('menuitem', { name: 'Paste Over' }).waitFor();
  await screenshot('menu');
  await chooseInMenu('Flip the Rectangle Left to Right');
  await expectRows('{> v <7', '', '   >  $      1');
});

const codeAction = (title: string) => code.codeAction('Refactor...', title);

test('a code action takes the whole rectangle, and is refused plainly too', async () => {
  await codeAction('Move the rectangle right');
  await expectRows('{>  v <7', '', '    >  $     1');
  await codeAction('Move the rectangle up');
  await status('edge of the board').waitFor();
  assert.equal(await page.locator('.notification-toast .codicon-error').count(), 0);
});

test('operands are swapped, a beam is delayed and a frame is resized', async () => {
  await code.open('tie.al');
  const rest = ['        v', '        $', '/f \\', ' v', '\\f /'];
  const answer = async (text: string) => {
    await page.locator('.quick-input-box input:visible').fill(text);
    await press('Enter');
  };
  await click(1, 9);
  await codeAction('Swap the operands');
  await expectRows('{> 9>>  s  <3 <{', ...rest);
  await click(1, 8);
  await press('Alt+d', 'l');
  await answer('2');
  await expectRows('{> 9>>>>s  <3 <{', ...rest);
  await click(5, 2);
  await press('Alt+d', 'w');
  await answer('2 1');
  await expectRows('{> 9>>>>s  <3 <{', ...rest.slice(0, 2), '/f   \\', ' v', '', '\\f   /');
});

test('connect routes a beam along a selection, between cursors, or as a code action', async () => {
  await code.open('apart.al');
  const undoRoute = async () => {
    await code.editor.getByText('prints "7').waitFor();
    await press('Control+z');
    await expectRows('{> 7', '', '         $');
    await code.editor.getByText('prints "7').waitFor({ state: 'detached' });
  };
  await select([1, 4], [3, 10]);
  await press('Alt+d', 'j');
  await undoRoute();

  await click(1, 4);
  await page.keyboard.down('Alt');
  await click(3, 10);
  await page.keyboard.up('Alt');
  await press('Alt+d', 'j');
  await undoRoute();

  await select([1, 4], [3, 10]);
  await codeAction('Route a beam');
  await undoRoute();
});

test('a click in the board view puts the pen past the end of a row', async () => {
  await code.open('clicked.al');
  await press('Control+k', 'v');
  const board = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  await board.locator('#length', { hasText: /\d/ }).waitFor({ state: 'attached' });
  // The view is centred on the text, so its middle is the cell at 2:7.
  await board.locator('#board').click();
  await code.cursorIsAt(2, 1);
  await startDrawing();
  await status('Drawing right at 2:7').waitFor();
  await page.keyboard.type('12');
  await status('Drawing right at 2:9').waitFor();
  await board.locator('#board').click();
  await status('Drawing right at 2:7').waitFor();
  await page.keyboard.type('9');
  await expectRows('{> 7>       v', '      92', '$');
  await screenshot('board-click');
  await stopDrawing();
  await code.command('View: Close Editors in Other Groups');
});

test('draw mode gives the keyboard back, and says so if another extension has it', async () => {
  await createVSIX({
    cwd: path.join(code.workspace, 'rival'),
    packagePath: path.join(code.workspace, 'rival.vsix'),
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  await code.command('Refresh Explorer');
  await page.getByRole('treeitem', { name: 'rival.vsix' }).click({ button: 'right' });
  await chooseInMenu('Install Extension VSIX');
  await status('The rival has the keyboard').waitFor();
  await click(1, 1);
  await press('Alt+d', 'd');
  await page.locator('.notification-toast', { hasText: 'another extension' }).waitFor();
});
