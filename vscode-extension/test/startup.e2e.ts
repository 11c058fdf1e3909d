/** Which Python the extension takes, in real VS Code. */

import { test } from 'node:test';
import { VSCode } from './vscode';

const files = {
  'a.al': '{> $\n',
  '.vscode/settings.json': JSON.stringify({ 'asciilaser.python': '/no/such/python' }),
};

test('a missing Python gets a message that says what to do', async (t) => {
  const code = await VSCode.start({ files });
  t.after(() => code.close());
  await code.page.getByRole('treeitem', { name: 'a.al' }).dblclick();
  await code.page.locator('.notification-toast', { hasText: 'needs Python 3.11' }).waitFor();
});

test('an untrusted workspace cannot choose the Python', async (t) => {
  const settings = { 'security.workspace.trust.startupPrompt': 'never' };
  const code = await VSCode.start({ files, settings, untrusted: true });
  t.after(() => code.close());
  await code.page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  await code.open('a.al');
});
