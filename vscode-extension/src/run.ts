/** Running a program in a terminal. No shell is involved, so any file name is safe. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import { programDocument, runSettings } from './programs';
import type { Server } from './server';

export function registerRun(context: vscode.ExtensionContext, server: Server): void {
  let terminal: vscode.Terminal | undefined;

  async function run(uri?: vscode.Uri): Promise<void> {
    const document = await programDocument(uri);
    const { command, args } = await (await server.tools()).inTerminal('al');
    const file = await fileHolding(document, context.globalStorageUri);
    terminal?.dispose();
    terminal = vscode.window.createTerminal({
      name: `Run ${path.basename(document.fileName)}`,
      iconPath: new vscode.ThemeIcon('play'),
      shellPath: command,
      shellArgs: [...args, 'run', '--pause', ...options(document), file],
      isTransient: true,
    });
    terminal.show();
  }

  context.subscriptions.push(vscode.commands.registerCommand('asciilaser.run', run));
}

function options(document: vscode.TextDocument): string[] {
  const { dialect, limits } = runSettings();
  return [
    `--language=${document.languageId}`,
    ...(dialect ? [`--dialect=${dialect}`] : []),
    ...Object.entries(limits).map(([name, value]) => `--limit=${name}=${value}`),
  ];
}

async function fileHolding(document: vscode.TextDocument, storage: vscode.Uri): Promise<string> {
  // VS Code would expand `${…}` in a terminal's arguments, and offers no way to escape it.
  const canBeNamed = document.uri.scheme === 'file' && !document.uri.fsPath.includes('${');
  if (canBeNamed && (!document.isDirty || (await document.save()))) return document.uri.fsPath;
  const copy = vscode.Uri.joinPath(storage, path.basename(document.fileName).replaceAll('$', '_'));
  await vscode.workspace.fs.writeFile(copy, Buffer.from(document.getText()));
  return copy.fsPath;
}
