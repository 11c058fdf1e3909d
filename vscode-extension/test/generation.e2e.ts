/** Generate programs in real VS Code. */

import { after, afterEach, before, test } from 'node:test';
import type { Locator } from 'playwright-core';
import { VSCode } from './vscode';

let code: VSCode;

before(async () => {
  code = await VSCode.start({
    files: { 'hello.al': '', 'square.al': '{> 7> v\n     !sq\n      v\n      $\n', 'n.lsr': '' },
  });
});

afterEach((t) => code.screenshot(`generate-${t.name.replace(/\W+/g, '-').slice(0, 24)}`));
after(() => code.close());

/** These boards cannot run yet, so they have no lens to wait for. */
async function open(name: string): Promise<void> {
  await code.page.getByRole('treeitem', { name, exact: true }).dblclick();
  await code.page.locator('.tab.active', { hasText: name }).first().waitFor();
  await code.editor.click();
}

function box(hasText: string): Locator {
  return code.page.locator('.quick-input-widget', { hasText });
}

function lens(hasText: string): Locator {
  return code.page.locator('.codelens-decoration:visible', { hasText }).first();
}

test('a sentence is printed', async () => {
  await open('hello.al');
  // The keys work once the extension has started, and then the board lacks a start.
  await code.page.locator('.statusbar-item[aria-label*="Warnings: 1"]').waitFor();
  await code.page.keyboard.press('Alt+d');
  await code.page.keyboard.press('g');
  await box('prints a text').waitFor();
  await code.page.keyboard.type('Beams are fun.');
  await code.page.keyboard.press('Enter');
  await lens('Beams are fun.').waitFor();
});

test('an error shows in the box, and the mended function is drawn', async () => {
  await open('square.al');
  await code.command('AsciiLaser: Generate a Function');
  await box('between definitions').waitFor();
  await code.page.keyboard.type('sq(x) = x * y');
  await box('1:13').waitFor();
  await code.screenshot('generate-error');
  await code.page.keyboard.press('Enter');
  await code.page.keyboard.press('Backspace');
  await code.page.keyboard.type('x');
  await box('1:13').waitFor({ state: 'hidden' });
  await code.page.keyboard.press('Enter');
  await lens('prints "49').waitFor();
});

test('a number that the language does not hold is refused', async () => {
  await open('n.lsr');
  await code.command('AsciiLaser: Generate a Number');
  await box('prints a number').waitFor();
  await code.page.keyboard.type('-10000000000000000000');
  await box('Laser cannot hold').waitFor();
  await code.page.keyboard.press('Backspace');
  await code.page.keyboard.press('Enter');
  await code.editor.getByText('18').first().waitFor();
});
