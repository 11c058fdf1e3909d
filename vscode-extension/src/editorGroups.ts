/** Editor groups. VS Code's `Beside` means beside the focus, which may be in the walkthrough. */

import * as vscode from 'vscode';

/** The group in which a document is in view, or else one that has a tab for it. */
export function columnOf(document: vscode.TextDocument): vscode.ViewColumn | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const isItsTab = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputText && input.uri.toString() === document.uri.toString();
  return (
    editors.find((editor) => editor?.document === document) ??
    vscode.window.tabGroups.all.find(({ tabs }) => tabs.some(isItsTab))
  )?.viewColumn;
}

export function columnBeside(document: vscode.TextDocument): vscode.ViewColumn {
  const column = columnOf(document);
  return column ? column + 1 : vscode.ViewColumn.Beside;
}
