/** The other three languages in real VS Code. */

import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { VSCode } from './vscode';

const PROGRAMS = {
  'a.dots': ['AsciiDots', '.-#7-$#\n'],
  'a.lsr': ['Laser', '>7#\n'],
  'a.ll': ['laserLANG', '# laserLANG\n-------\\\n       "\n'],
} as const;

let code: VSCode;

before(async () => {
  const programs = Object.entries(PROGRAMS).map(([name, [, text]]) => [name, text]);
  const llvm = "; ModuleID = 'a'\n";
  code = await VSCode.start({ files: { ...Object.fromEntries(programs), 'llvm.ll': llvm } });
});

after(() => code.close());

function languageIs(name: string): Promise<void> {
  const hasText = new RegExp(`^\\s*${name}\\s*$`);
  return code.page.locator('[id="status.editor.mode"]', { hasText }).waitFor();
}

for (const [file, [language]] of Object.entries(PROGRAMS)) {
  test(`${language} is recognised, runs in the board view, and debugs`, async () => {
    const { page } = code;
    await code.open(file);
    await languageIs(language);
    await page.locator('[id="status.editor.indentation"]', { hasText: 'Spaces: 1' }).waitFor();
    await code.command('AsciiLaser: Show the Board View');
    const view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await view.locator('#output', { hasText: '7' }).waitFor();

    await code.command('AsciiLaser: Debug from the First Tick');
    await page.locator('.debug-toolbar .codicon-debug-step-into:not(.disabled)').click();
    await view.locator('#tick', { hasText: /^1$/ }).waitFor();
    await page.locator('.debug-toolbar .codicon-debug-stop').click();
    await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
    await code.command('View: Close All Editors');
  });
}

test('LLVM keeps its files', async () => {
  await code.command('View: Show Explorer', '.explorer-folders-view:visible');
  await code.page.getByRole('treeitem', { name: 'llvm.ll' }).dblclick();
  await languageIs('Plain Text');
  assert.equal(await code.page.locator('.codelens-decoration').count(), 0);
});
