/** `PROGRAM.tests.toml`. The server gets the text of an open one, though it is no program. */

import * as vscode from 'vscode';
import type { Server } from '../server';

const SUFFIX = '.tests.toml';
export const TESTS_FILES = `**/*${SUFFIX}`;

export function testsFileOf(program: vscode.Uri): vscode.Uri {
  return program.with({ path: program.path + SUFFIX });
}

/** The program that a tests file belongs to. Any other file stands for itself. */
export function programOf(file: vscode.Uri): vscode.Uri {
  return isTestsFile(file.path) ? file.with({ path: file.path.slice(0, -SUFFIX.length) }) : file;
}

export function isTestsFile(path: string): boolean {
  return path.endsWith(SUFFIX);
}

function isSynced({ uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'file' && isTestsFile(uri.path);
}

/** `al run` and the debug adapter read it from the disk. */
export async function saveTestsFile(program: vscode.Uri): Promise<void> {
  const uri = testsFileOf(program).toString();
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
  if (document?.isDirty) await document.save();
}

export function syncTestsFiles(server: Server): vscode.Disposable {
  function send(event: 'didOpen' | 'didChange' | 'didClose', document: vscode.TextDocument): void {
    if (!isSynced(document)) return;
    const { version, languageId } = document;
    const [uri, text] = [server.uriOf(document), document.getText()];
    const params = {
      didOpen: { textDocument: { uri, version, languageId, text } },
      didChange: { textDocument: { uri, version }, contentChanges: [{ text }] },
      didClose: { textDocument: { uri } },
    };
    server.notify(`textDocument/${event}`, params[event]);
    if (event !== 'didClose') openProgramOf(document);
  }

  vscode.workspace.textDocuments.filter(isSynced).forEach(openProgramOf);
  return vscode.Disposable.from(
    server.onDidStart(() => {
      for (const document of vscode.workspace.textDocuments) send('didOpen', document);
    }),
    vscode.workspace.onDidOpenTextDocument((document) => send('didOpen', document)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length) send('didChange', document);
    }),
    vscode.workspace.onDidCloseTextDocument((document) => send('didClose', document)),
  );
}

/** The server checks only the tests of open programs. This one gets no tab, and may not exist. */
function openProgramOf(testsFile: vscode.TextDocument): void {
  vscode.workspace.openTextDocument(programOf(testsFile.uri)).then(undefined, () => undefined);
}
