/** Scrolling to a cell, which VS Code can do by itself only if there is text in it. */

import * as vscode from 'vscode';
import type { Cell } from '../scene';
import { nearestPosition, rowsBetween, widthOfRow } from './positions';

const ROWS_IN_HALF_A_VIEW = 8;

export async function reveal(editor: vscode.TextEditor, [row, column]: Cell): Promise<void> {
  if (editor !== vscode.window.activeTextEditor) return;
  const lastRow = editor.document.lineCount - 1;
  let guideRow = row;
  if (row > lastRow || widthOfRow(editor, row) < column) {
    // Revealing a short row's end would scroll away to the left, so take each axis by itself.
    const at = row > lastRow + ROWS_IN_HALF_A_VIEW ? 'top' : row > lastRow ? 'center' : undefined;
    await vscode.commands.executeCommand('revealLine', { lineNumber: Math.min(row, lastRow), at });
    const widest = widestRowInView(editor);
    if (widest === undefined) return;
    guideRow = widest;
  }
  const position = nearestPosition(editor, [guideRow, column]);
  editor.revealRange(new vscode.Range(position, position));
}

/** The first and last rows in view are left out, since revealing one would scroll up or down. */
function widestRowInView(editor: vscode.TextEditor): number | undefined {
  const lastRow = editor.document.lineCount - 1;
  const length = (row: number) => editor.document.lineAt(row).text.length;
  return editor.visibleRanges
    .flatMap(({ start: { line: top }, end: { line: bottom } }) =>
      rowsBetween(top && top + 1, bottom >= lastRow ? lastRow : bottom - 1),
    )
    .sort((a, b) => length(b) - length(a))[0];
}
