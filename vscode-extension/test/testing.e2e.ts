/** Writing programs with samples and tests in real VS Code. */

import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { after, afterEach, before, test } from 'node:test';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { VSCode } from './vscode';

const SUM = String.raw`
/sum                       \
 v
 *>  z>  *>       *> A> v
 v   |   v        v
 0   |   *> A> v  n     <
 v   |   v        v
 >---O v l     < !sum
         v        v
         >        a
                  v
 v     <          <
\sum                       /
`.slice(1);
const GCD = String.raw`
/gcd            \
 v v
   >  z>  *>  v
      |   v
 *>   |       l
 v    |       v
      |     v <
 v    |
      |  !gcd
 *----O   v
 v
 v        <
\gcd            /
`.slice(1);
const NEXT_BYTE = String.raw`{> _> z> i> $

[al: test input "A" output "66\n"]
[al: test input "B" output "70\n"]
[al: test input "\u0000" output ""]
`;

let code: VSCode;
let page: Page;
let view: FrameLocator;

before(async () => {
  code = await VSCode.start({
    files: {
      'digits.al': `[al: classic]\n{> _> v\n\n\n\n\n${SUM}`,
      'gcd.al': '',
      'add.lsr': '+#\n',
      'next.al': NEXT_BYTE,
      '.vscode/launch.json': JSON.stringify({
        configurations: [
          {
            type: 'asciilaser',
            request: 'launch',
            name: 'Own',
            program: 'add.lsr',
            args: ['1', '6'],
          },
        ],
      }),
      'echo.al': '{> _> $\n',
      'endless.al': '{> >  v\n   ^  <\n\n[al: test output ""]\n',
      'deep/times.lsr': '×#\n',
      'deep/times.lsr.tests.toml': '[[test]]\nname = "six"\nargs = ["2", "3"]\n',
    },
  });
  page = code.page;
  view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
});

afterEach((t) => code.screenshot(`testing-${t.name.replace(/\W+/g, '-').slice(0, 24)}`));
after(() => code.close());

function lens(hasText: string | RegExp): Locator {
  return code.editor.locator('.codelens-decoration a', { hasText }).first();
}

function line(hasText: RegExp): Locator {
  return code.editor.locator('.view-line', { hasText }).first();
}

function inExplorer(hasText: string, state: string): Locator {
  const row = page.locator('.test-explorer .monaco-list-row', { hasText });
  return row.locator(`.codicon-testing-${state}-icon`);
}

async function answer(title: string, text: string): Promise<void> {
  await page.locator('.quick-input-title', { hasText: title }).waitFor();
  await page.locator('.quick-input-box input').fill(text);
  await page.keyboard.press('Enter');
}

function inTerminal(hasText: RegExp): Promise<void> {
  return page.locator('.xterm-rows:visible', { hasText }).waitFor();
}

async function closeTerminal(): Promise<void> {
  await page.keyboard.press('Enter');
  await page.locator('.xterm-rows:visible').waitFor({ state: 'detached' });
}

async function debugToTheEnd(printed: string | RegExp): Promise<void> {
  await page.locator('.debug-toolbar .codicon-debug-continue').click();
  await code.leaveEndedRun();
  await code.command('Debug Console: Focus on Debug Console View');
  await page.locator('.repl').getByText(printed).first().waitFor();
}

test('the sum of digits shows every value as it is typed, once it has a sample', async () => {
  await code.open('digits.al');
  await code.editor.getByText(/add.a.sample/).waitFor();
  // Ctrl makes the hint a link, which replaces the element under the mouse.
  await code.hover(2, 20);
  await page.keyboard.down('Control');
  await code.hover(2, 22);
  await page.mouse.down();
  await page.mouse.up();
  await page.keyboard.up('Control');
  await answer('Input of the sample', '472');
  await line(/al:.test.input."472\\n"/).waitFor();
  await line(/⇒._.472/).waitFor();
  await code.goTo(3, 1);
  await page.keyboard.type('     !sum');
  await line(/l.2.7.4/).waitFor();
  await code.goTo(4, 1);
  await page.keyboard.type('      v');
  await code.goTo(5, 1);
  await page.keyboard.type('      $');
  await line(/\$.*⇒."13\\n"/).waitFor();
  await code.screenshot('testing-digits');
  await lens('▶ Run').click();
  await inTerminal(/13.*Ended with status 0/);
  await closeTerminal();
});

test('gcd is written test first, and run and debugged alone', async () => {
  await code.command('View: Show Explorer', '.explorer-folders-view:visible');
  await page.getByRole('treeitem', { name: 'gcd.al', exact: true }).dblclick();
  await page.locator('.tab.active', { hasText: 'gcd.al' }).waitFor();
  await code.editor.click();
  await page.keyboard.type('[al: test gcd(12, 18) -> 6]');
  await lens('malformed').waitFor();
  await code.goTo(1, 12);
  await code.codeAction('Quick Fix...', 'Create the function');
  await lens('gcd(12, 18): failed').waitFor();
  await code.editor.locator('.testing-run-glyph.codicon-testing-failed-icon').waitFor();
  await code.screenshot('testing-gcd-failing');
  await code.goTo(3, 1);
  await page.keyboard.press('Control+Shift+End');
  await page.keyboard.insertText(GCD);
  await lens('gcd(12, 18): passed').waitFor();
  await code.editor.locator('.testing-run-glyph.codicon-testing-passed-icon').waitFor();
  await line(/l.12.6.0/).waitFor();
  await page.keyboard.press('Control+F5');
  await inTerminal(/gcd\(12, 18\) returned/);
  await closeTerminal();
  await lens(/^Debug$/).click();
  await page.locator('.debug-call-stack').getByText('gcd(12, 18)').first().waitFor();
  await debugToTheEnd('gcd(12, 18) returned');
});

test('Laser is asked for its arguments, which can be saved as a test', async () => {
  await code.open('add.lsr');
  await lens('▶ Run').click();
  await answer('Arguments of add.lsr', '30 4');
  await inTerminal(/34.*Ended with status 0/);
  await page.locator('.notification-toast', { hasText: 'Keep this run' }).waitFor();
  await code.screenshot('testing-laser-run');
  await closeTerminal();

  await code.command('AsciiLaser: Debug from the First Tick');
  await page.locator('.quick-input-title', { hasText: 'Arguments' }).waitFor();
  assert.equal(await page.locator('.quick-input-box input').inputValue(), '30 4');
  await answer('Arguments', '50 8');
  await debugToTheEnd(/^58\s*$/);
  await page.locator('.statusbar').getByText('Save as test').click();
  await lens('test 1: passed').waitFor();
  const saved = fs.readFileSync(path.join(code.workspace, 'add.lsr.tests.toml'), 'utf8');
  assert.match(saved, /args = \["50", "8"\]\noutput = "58\\n"/);

  await code.command('AsciiLaser: Debug from the First Tick');
  await debugToTheEnd(/^58\s*$/);
  await code.editor.click();
  await page.keyboard.press('F5');
  await page
    .locator('.repl')
    .getByText(/^7\s*$/)
    .waitFor();
  await code.leaveEndedRun();
});

test('an unsaved tests file is checked as it is typed', async () => {
  await code.quickInput('deep/times.lsr.tests', 'times.lsr.tests.toml');
  await line(/six/).click();
  await page.keyboard.press('Control+End');
  await page.keyboard.type('status = 3');
  await code.editor.locator('.squiggly-warning').waitFor();
  await page.keyboard.press('Backspace');
  await page.keyboard.type('0');
  await code.editor.locator('.squiggly-warning').waitFor({ state: 'detached' });
});

test('the explorer follows the disk, and shows a diff and the printing cell', async () => {
  await code.open('next.al');
  await code.command('Testing: Focus on Test Explorer View');
  await inExplorer('times.lsr', 'passed').waitFor();
  await inExplorer('endless.al', 'skipped').waitFor();
  fs.rmSync(path.join(code.workspace, 'endless.al'));
  await inExplorer('endless.al', 'skipped').waitFor({ state: 'detached' });
  fs.writeFileSync(path.join(code.workspace, 'late.al'), '{> $\n[al: test output "2"]\n');
  await inExplorer('late.al', 'failed').waitFor();

  await code.editor.locator('.codelens-decoration', { hasText: 'test 2' }).getByText('Run').click();
  await code.editor
    .getByText(/prints.the.first.wrong.byte/)
    .first()
    .waitFor();
  await code.goTo(4, 3);
  await code.command('Test: Peek Output');
  await page.locator('.monaco-diff-editor .view-line:visible', { hasText: '67' }).first().waitFor();
});

test('coverage marks cells without shifting them', async () => {
  await code.command('File: Save All');
  await code.command('View: Close All Editors');
  await code.open('next.al');
  const width = async () => (await code.boxOf(1, 13)).x - (await code.boxOf(1, 1)).x;
  const atRest = await width();
  await code.goTo(5, 3);
  await code.command('Test: Run Test at Cursor with Coverage');
  await page.locator('.coverage-deco-gutter').first().waitFor();
  await code.command('Test: Toggle Inline Coverage');
  await code.editor.locator('.coverage-deco-inline.coverage-deco-miss').first().waitFor();
  assert.equal(await width(), atRest);
});

test('the board view follows the selected test', async () => {
  await code.open('next.al');
  await code.command('AsciiLaser: Show the Board View');
  await view.locator('#output', { hasText: '66' }).waitFor();
  await lens('test 2').click();
  await view.locator('#output', { hasText: '67' }).waitFor();
  assert.equal(await view.getByLabel('Fed by').inputValue(), 'test 2');
  await code.command('AsciiLaser: Select a Test');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'test 1' }).click();
  await view.locator('#output', { hasText: '66' }).waitFor();
  await view.getByLabel('Input').fill('a');
  await view.locator('#output', { hasText: '98' }).waitFor();
  await view.getByRole('button', { name: 'Save as test' }).click();
  await line(/input."a".output."98\\n"/).waitFor();
  await view.getByRole('button', { name: 'Save as test' }).waitFor({ state: 'hidden' });
});

test('it keeps the input of each file, even when the window reloads', async () => {
  await code.command('View: Focus First Editor Group');
  await code.open('echo.al');
  await view.getByRole('button', { name: 'Save as test' }).waitFor();
  assert.equal(await view.getByLabel('Input').inputValue(), '');
  await view.getByLabel('Input').fill('x');
  await view.locator('#output', { hasText: '120' }).waitFor();
  await code.command('File: Save All');
  await Promise.all([page.waitForEvent('load'), code.command('Developer: Reload Window')]);
  await view.locator('#output', { hasText: '120' }).waitFor();
});

test('a sample can have several lines, and end with no newline', async () => {
  await code.command('View: Focus First Editor Group');
  await code.open('echo.al');
  await code.goTo(1, 4);
  await code.codeAction('Quick Fix...', 'Add a sample');
  await page.locator('.quick-input-title', { hasText: 'Input of the sample' }).waitFor();
  await page.keyboard.type('one');
  await page.getByRole('button', { name: 'Add another line' }).click();
  await page.locator('.quick-input-message', { hasText: 'So far' }).waitFor();
  await page.locator('.quick-input-box input').fill('two');
  await code.screenshot('testing-lines');
  await page.getByRole('button', { name: 'End with no newline' }).click();
  await line(/al:.test.input."one\\ntwo"/).waitFor();
  await view.locator('#output', { hasText: '111' }).waitFor();
});
