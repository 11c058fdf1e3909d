/** Ctrl+/. VS Code's own command would move the rest of a row when it takes a mark off. */

import * as vscode from 'vscode';
import { toggleComments } from './commentMarks';
import { rowsBetween } from './positions';

export async function toggleComment(editor: vscode.TextEditor): Promise<void> {
  const { document, selections } = editor;
  const rows = selections.flatMap(({ start, end }) =>
    rowsBetween(start.line, end.character ? end.line : Math.max(start.line, end.line - 1)),
  );
  const lines = document.getText().split(/\r?\n/);
  const splices = toggleComments(document.languageId, lines, [...new Set(rows)]);
  await editor.edit((edit) => {
    for (const { row, start, end, text } of splices) {
      // Replacing nothing at the cursor would leave the mark selected.
      if (start === end) edit.insert(new vscode.Position(row, start), text);
      else edit.replace(new vscode.Range(row, start, row, end), text);
    }
  });
}
