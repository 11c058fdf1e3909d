/** Asking about a `.ll` file that opens as plain text, because no header names its language. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import { asNotice } from './notices';

const LLVM_LINE = /^(; |(define|declare|target) |(source_filename|[@%!][\w.$]+) = )/m;
const THIS_FILE = 'Open as laserLANG';
const ALL_FILES = 'Always for .ll Files Here';

export function registerLanguageHint(context: vscode.ExtensionContext): void {
  const asked = new Set<string>();

  function consider(editor: vscode.TextEditor | undefined): void {
    const document = editor?.document;
    if (document?.languageId !== 'plaintext' || !document.uri.path.endsWith('.ll')) return;
    if (asked.has(document.uri.toString())) return;
    asked.add(document.uri.toString());
    if (!LLVM_LINE.test(document.getText())) void ask(document);
  }

  consider(vscode.window.activeTextEditor);
  context.subscriptions.push(vscode.window.onDidChangeActiveTextEditor(consider));
}

async function ask(document: vscode.TextDocument): Promise<void> {
  const name = path.posix.basename(document.uri.path);
  const choice = await vscode.window.showInformationMessage(
    asNotice(
      `Is ${name} a laserLANG program? With "# laserLANG" as its first line, it opens as one.`,
    ),
    THIS_FILE,
    ...(vscode.workspace.workspaceFolders ? [ALL_FILES] : []),
  );
  if (choice === THIS_FILE) await vscode.languages.setTextDocumentLanguage(document, 'laserlang');
  if (choice === ALL_FILES) {
    const files = vscode.workspace.getConfiguration('files');
    const associations = { ...files.inspect<object>('associations')?.workspaceValue };
    await files.update('associations', { ...associations, '*.ll': 'laserlang' });
  }
}
