/** Editing, running and debugging in real VS Code. */

import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { Page } from 'playwright-core';
import { example, VSCode, withoutTests } from './vscode';

// biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code must not take this for a variable.
const ODD_NAME = "a b $(echo c) ${env:HOME} 'é'.al";
const DETOUR = '{> 7> @> d>  v\n      O--O\n\n   $ <m <:   <\n';

let code: VSCode;
let page: Page;

before(async () => {
  code = await VSCode.start({
    files: {
      'edit.al': '{> 7> $\n',
      'debug.al': DETOUR,
      'cat.al': withoutTests(example('cat.al')),
      [ODD_NAME]: '{> _> i> $\n',
    },
  });
  page = code.page;
});

after(() => code.close());

async function overwrite(line: number, column: number, text: string): Promise<void> {
  await code.goTo(line, column);
  await page.keyboard.press('Shift+ArrowRight');
  await page.keyboard.type(text);
}

function inTerminal(text: string | RegExp): Promise<void> {
  return page.locator('.xterm-rows:visible', { hasText: text }).waitFor();
}

test('a squiggle comes and goes while typing, and hover explains a block', async () => {
  await code.open('edit.al');
  await overwrite(1, 4, 'x');
  await page.locator('.squiggly-error').waitFor();
  await overwrite(1, 4, 'C');
  await page.locator('.squiggly-error').waitFor({ state: 'detached' });
  await code.editor.getByText('prints "12').waitFor();
  await code.hover(1, 4);
  await page.locator('.monaco-hover', { hasText: 'Its value is 12' }).waitFor();
});

test('a quick fix corrects a near miss', async () => {
  await overwrite(1, 4, 'f');
  await page.locator('.squiggly-error').waitFor();
  await code.codeAction('Quick Fix...', 'Change to');
  await code.editor.locator('.view-line', { hasText: /\{>\sF>\s\$/ }).waitFor();
});

test('the lens runs a file of any name in a terminal, with input', async () => {
  await code.open(ODD_NAME);
  await code.editor.locator('.codelens-decoration a', { hasText: 'Run' }).click();
  await page.locator('.xterm.focus').waitFor();
  await page.keyboard.type('A\n');
  await inTerminal(/66.*Ended with status 0/);
  await page.keyboard.press('Enter');
  await page.locator('.xterm-rows:visible').waitFor({ state: 'detached' });
});

test('F5 stops on a cell and steps back, and no column shifts', async () => {
  await code.open('debug.al');
  const offsets = async () => {
    const cells = [
      [1, 1],
      [1, 14],
      [2, 10],
      [4, 4],
      [4, 14],
    ] as const;
    const boxes = await Promise.all(cells.map(([line, column]) => code.boxOf(line, column)));
    return boxes.map((box) => Math.round(box.x - (boxes[0]?.x ?? 0)));
  };
  const atRest = await offsets();

  await code.goTo(4, 7);
  await page.keyboard.press('Shift+F9');
  await page.keyboard.press('F5');
  const variables = page.locator('.debug-variables');
  await variables.getByText('m at 4:7').waitFor();
  await variables.getByText('8, 8').waitFor();
  assert.deepEqual(await offsets(), atRest);

  await page.locator('.debug-toolbar .codicon-debug-step-back').click();
  await variables.getByText(': at 4:10').first().waitFor();
  assert.deepEqual(await offsets(), atRest);
  await code.hover(1, 10);
  await page.locator('.debug-hover-widget', { hasText: 'flipped to i' }).waitFor();

  await page.keyboard.press('F5');
  await variables.getByText('m at 4:7').waitFor();
  await page.keyboard.press('F5');
  await code.leaveEndedRun();
});

test('line after line of input can be typed in the debug console', async () => {
  await code.open('cat.al');
  await page.keyboard.press('F5');
  const prompts = page.locator('.repl').getByText('waiting for input');
  await prompts.first().waitFor();
  await page.locator('.debug-variables').getByText('_ at').waitFor();
  await page.locator('.statusbar').getByText('Waiting for input').waitFor();
  await page.locator('.repl-input-wrapper:focus-within').waitFor();
  await page.keyboard.type('one\n');
  await prompts.nth(1).waitFor();
  await page.locator('.debug-call-stack').getByText('cat.al').waitFor();
  await page.keyboard.type('/eof\n');
  await code.leaveEndedRun();
  assert.equal(await page.locator('.tab.dirty', { hasText: 'cat.al' }).count(), 0);
});

test('an example opens as an untitled buffer that runs and debugs, after a restart', async () => {
  await code.command('AsciiLaser: Restart the Server');
  await code.command('AsciiLaser: Open an Example');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'hello.al' }).click();
  await code.editor.getByText('prints "Hello').waitFor();
  await page.keyboard.press('Control+F5');
  await inTerminal('Hello, world!');
  await code.command('AsciiLaser: Debug from the First Tick');
  await page.locator('.debug-variables').getByText('{ at').first().waitFor();
});
