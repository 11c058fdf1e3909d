/** Opening one of the bundled examples as a new, unsaved document. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import manifest from '../package.json';
import { isTestsFile } from './testing/testsFiles';

export function registerExamples(context: vscode.ExtensionContext): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'bundled', 'examples');

  async function choose(): Promise<string | undefined> {
    const names = (await vscode.workspace.fs.readDirectory(folder))
      .map(([name]) => name)
      .filter((name) => !isTestsFile(name));
    return vscode.window.showQuickPick(names.sort(), { title: 'Examples' });
  }

  async function open(chosen?: string): Promise<void> {
    const name = chosen ?? (await choose());
    if (!name) return;
    const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name));
    const content = new TextDecoder().decode(bytes);
    const document = await vscode.workspace.openTextDocument({
      content,
      language: languageOf(name, content),
    });
    // Beside the walkthrough, so that its next step stays in view.
    await vscode.window.showTextDocument(document, chosen ? vscode.ViewColumn.Beside : undefined);
  }

  context.subscriptions.push(vscode.commands.registerCommand('asciilaser.openExample', open));
}

function languageOf(name: string, content: string): string | undefined {
  return manifest.contributes.languages.find(({ extensions, firstLine }) =>
    firstLine ? new RegExp(firstLine).test(content) : extensions?.includes(path.extname(name)),
  )?.id;
}
