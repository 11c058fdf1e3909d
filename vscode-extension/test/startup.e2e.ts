/** What a workspace may choose, in real VS Code. */

import { test } from 'node:test';
import { VSCode } from './vscode';

const files = {
  'a.al': '{> $\n',
  '.vscode/settings.json': JSON.stringify({
    'asciilaser.python': '/no/such/python',
    'asciilaser.limits': { 'source-bytes': 2 },
  }),
};

test('a missing Python gets a message that says what to do', async (t) => {
  const code = await VSCode.start({ files });
  t.after(() => code.close());
  await code.page.getByRole('treeitem', { name: 'a.al' }).dblclick();
  await code.page.locator('.notification-toast', { hasText: 'needs Python 3.11' }).waitFor();
});

test('an untrusted workspace cannot choose the Python or the limits', async (t) => {
  const settings = { 'security.workspace.trust.startupPrompt': 'never' };
  const code = await VSCode.start({ files, settings, untrusted: true });
  t.after(() => code.close());
  await code.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  await code.open('a.al');
  await code.editor.getByText('prints "1').waitFor();
  await code.screenshot('untrusted');
});

test('a program in a virtual workspace is checked and debugged', async (t) => {
  const code = await VSCode.start({ files });
  t.after(() => code.close());
  const { page } = code;
  // VS Code keeps the files of this scheme in the browser's memory.
  await page.goto(new URL('?folder=tmp:/', page.url()).href);
  await page.locator('.explorer-folders-view').click();
  await page.locator('.codicon-new-file').click();
  await page.locator('.explorer-item input').fill('virtual.al');
  await page.keyboard.press('Enter');
  await page.locator('[id="status.editor.mode"]', { hasText: 'AsciiLaser' }).waitFor();
  await code.editor.click();
  await page.keyboard.type('{> 5> $');
  await code.editor.getByText('prints "5').waitFor();
  await code.command('AsciiLaser: Debug from the First Tick');
  await page.locator('.debug-variables').getByText('{ at').waitFor();
  await code.screenshot('virtual');
});
