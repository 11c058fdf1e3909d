/** Running a program in a terminal. No shell is involved, so any file name is safe. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import { programDocument, runSettings } from './programs';
import { RunRecord } from './runRecord';
import type { Server } from './server';
import type { Testing } from './testing';
import { testsFileOf } from './testing/testsFiles';

export function registerRun(
  context: vscode.ExtensionContext,
  server: Server,
  { inputs, saveOffer }: Testing,
): void {
  let terminal: vscode.Terminal | undefined;
  let record: RunRecord | undefined;

  async function run(uri?: vscode.Uri): Promise<void> {
    const document = await programDocument(uri);
    const { command, args } = await (await server.tools()).inTerminal('al');
    const given = await inputs.forLaunch(document.uri);
    if (!given) return;
    const { test, args: words = [] } = given;
    if (![test ?? '', ...words].every(canBePassed)) {
      throw new Error(
        "VS Code's terminal cannot pass on a `$` before a `{`. Debug with F5 instead.",
      );
    }
    const file = await fileHolding(document, context.globalStorageUri);
    terminal?.dispose();
    record?.dispose();
    record = test ? undefined : new RunRecord((input) => saveOffer.show(document.uri, input));
    const input = record ? `--record=${record.file}` : `--test=${test}`;
    const operands = words.length ? [file, '--', ...words] : [file];
    terminal = vscode.window.createTerminal({
      name: `Run ${path.basename(document.fileName)}`,
      iconPath: new vscode.ThemeIcon('play'),
      shellPath: command,
      shellArgs: [...args, 'run', '--pause', ...options(document), input, ...operands],
      isTransient: true,
    });
    terminal.show();
  }

  context.subscriptions.push(vscode.commands.registerCommand('asciilaser.run', run), {
    dispose: () => record?.dispose(),
  });
}

function options(document: vscode.TextDocument): string[] {
  const { dialect, limits } = runSettings();
  return [
    `--language=${document.languageId}`,
    ...(dialect ? [`--dialect=${dialect}`] : []),
    ...Object.entries(limits).map(([name, value]) => `--limit=${name}=${value}`),
  ];
}

/** VS Code would expand `${…}` in a terminal's arguments, and offers no way to escape it. */
function canBePassed(argument: string): boolean {
  return !argument.includes('${');
}

async function fileHolding(document: vscode.TextDocument, storage: vscode.Uri): Promise<string> {
  const canBeNamed = document.uri.scheme === 'file' && canBePassed(document.uri.fsPath);
  if (canBeNamed && (!document.isDirty || (await document.save()))) return document.uri.fsPath;
  const copy = vscode.Uri.joinPath(storage, path.basename(document.fileName).replaceAll('$', '_'));
  await vscode.workspace.fs.writeFile(copy, Buffer.from(document.getText()));
  const tests = await vscode.workspace.fs
    .readFile(testsFileOf(document.uri))
    .then(undefined, () => Buffer.alloc(0));
  await vscode.workspace.fs.writeFile(testsFileOf(copy), tests);
  return copy.fsPath;
}
