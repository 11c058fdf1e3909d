/** What running and debugging have in common. */

import * as vscode from 'vscode';
import { isProgram, SECTION } from './languages';

/** The document that a command is about: the one it names, or the one in front of the user. */
export async function programDocument(uri?: vscode.Uri): Promise<vscode.TextDocument> {
  if (uri instanceof vscode.Uri) return vscode.workspace.openTextDocument(uri);
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const editor = editors.find((each) => each && isProgram(each.document));
  if (!editor) throw new Error('Open a program first.');
  return editor.document;
}

export function runSettings(): { dialect: string; limits: Record<string, number> } {
  const settings = vscode.workspace.getConfiguration(SECTION);
  return { dialect: settings.get('dialect', ''), limits: settings.get('limits', {}) };
}

/** How the debug adapter names a document, and the way back. */
export function sourcePathOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

/** For a custom request. With no reference, a remote VS Code would take the path for a local one. */
export function sourceOf(uri: vscode.Uri): { path: string; sourceReference: number } {
  return { path: sourcePathOf(uri), sourceReference: 1 };
}

export function uriOfSource(path: string): vscode.Uri {
  return /^[a-z][a-z0-9+.-]+:/i.test(path) ? vscode.Uri.parse(path) : vscode.Uri.file(path);
}
