/** Finding the workspace's programs that may have tests, and noticing when those change. */

import * as vscode from 'vscode';
import { isProgram, PROGRAM_FILES } from '../languages';
import { programOf, TESTS_FILES, testsFileOf } from './testsFiles';

const FOREIGN_FOLDERS = '**/{node_modules,.git,.venv}/**';

export async function findPrograms(): Promise<vscode.Uri[]> {
  const searches = [PROGRAM_FILES, TESTS_FILES].map((pattern) =>
    vscode.workspace.findFiles(pattern, FOREIGN_FOLDERS),
  );
  const open = vscode.workspace.textDocuments.filter(isProgram).map(({ uri }) => uri);
  const all = [...open, ...(await Promise.all(searches)).flat().map(programOf)];
  return [...new Map(all.map((uri) => [uri.toString(), uri])).values()];
}

/** Spares the server the files with no directive, such as those of other `.al` languages. */
export async function mayHaveTests(program: vscode.Uri): Promise<boolean> {
  const isIt = (each: vscode.TextDocument) => each.uri.toString() === program.toString();
  const open = vscode.workspace.textDocuments.find(isIt);
  if (open) return isProgram(open);
  const read = (file: vscode.Uri) =>
    vscode.workspace.fs.readFile(file).then(
      (bytes) => Buffer.from(bytes),
      () => undefined,
    );
  return /\bal:/.test(`${await read(program)}`) || (await read(testsFileOf(program))) !== undefined;
}

export function watchPrograms(onChange: (program: vscode.Uri) => void): vscode.Disposable {
  const watchers = [PROGRAM_FILES, TESTS_FILES].map((pattern) => {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) {
      event((file) => onChange(programOf(file)));
    }
    return watcher;
  });
  return vscode.Disposable.from(
    ...watchers,
    // Its unsaved tests are gone.
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (isProgram(document)) onChange(document.uri);
    }),
  );
}

/** A folder that is moved or deleted is reported once, and not file by file. */
export function watchFolders(onChange: () => void): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeWorkspaceFolders(onChange),
    vscode.workspace.onDidRenameFiles(onChange),
    vscode.workspace.onDidDeleteFiles(onChange),
  );
}
