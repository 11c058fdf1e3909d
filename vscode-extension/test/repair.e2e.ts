/** Find a repair in real VS Code. */

import { after, afterEach, before, test } from 'node:test';
import type { Locator } from 'playwright-core';
import { VSCode } from './vscode';

let code: VSCode;

before(async () => {
  code = await VSCode.start({
    files: {
      'shifted.al':
        '{> _> v\n\n       i\n      v\n      $\n\n[al: test input "A" output "66\\n"]\n',
      'word.lsr': '"Go \\\n#"no\\\n',
      'word.lsr.tests.toml': '[[test]]\nname = "word"\noutput = "Go on\\n"\n',
      'hopeless.al': `${'{> _> i> i> i> $\n\n'.repeat(60)}[al: test input "A" output "far off"]\n`,
    },
  });
});

afterEach((t) => code.screenshot(`repair-${t.name.replace(/\W+/g, '-').slice(0, 24)}`));
after(() => code.close());

function toast(hasText: string | RegExp): Locator {
  return code.page.locator('.notification-toast', { hasText });
}

function lens(hasText: string): Locator {
  return code.page.locator('.codelens-decoration a:visible', { hasText }).first();
}

test('a repair is shown as a diff, and then applied', async () => {
  await code.open('shifted.al');
  await lens('Find a repair').click();
  await code.page.locator('.monaco-diff-editor .line-delete').first().waitFor();
  await toast('Shift row 3 one column left').waitFor();
  await code.screenshot('repair-diff');
  await toast('Shift row 3').getByRole('button', { name: 'Apply' }).click();
  await lens('test 1: passed').waitFor();
});

test('a tests file has the quick fix, and an outdated repair is refused', async () => {
  await code.page.getByRole('treeitem', { name: 'word.lsr.tests.toml' }).dblclick();
  await code.page.locator('.tab.active', { hasText: 'tests.toml' }).waitFor();
  await code.editor.locator('.squiggly-warning').waitFor();
  await code.goTo(3, 1);
  await code.codeAction('Quick Fix...', 'Find a repair');
  await toast('2:5').waitFor();
  await code.page.getByRole('treeitem', { name: /^word\.lsr(?!\.)/ }).dblclick();
  await code.page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
  await code.editor.click();
  await code.page.keyboard.type(' ');
  await toast('2:5').getByRole('button', { name: 'Apply' }).click();
  await code.page.getByText('The text has changed since').first().waitFor();
  await code.page.keyboard.press('Escape');
});

test('a long search shows its progress and can be cancelled', async () => {
  await code.open('hopeless.al');
  await code.command('AsciiLaser: Find a Repair');
  const progress = toast(/Finding a repair: Tried \d/);
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await progress.waitFor({ state: 'detached' });
});
