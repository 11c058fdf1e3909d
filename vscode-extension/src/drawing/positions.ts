/** Cells that may lie outside the text. The server counts a character or a line for each. */

import * as vscode from 'vscode';
import { cellAt, positionOf } from '../cells';
import type { Cell } from '../scene';

/** As in the protocol. A `vscode.Range` would not do, since it is sent as an array. */
export interface LspPosition {
  line: number;
  character: number;
}

export interface LspRange {
  start: LspPosition;
  end: LspPosition;
}

const tabWidthOf = (editor: vscode.TextEditor) => Number(editor.options.tabSize) || 1;

export function cellOf(editor: vscode.TextEditor, { line, character }: LspPosition): Cell {
  const { document } = editor;
  if (line >= document.lineCount) return [line, character];
  const [, column] = cellAt(document, new vscode.Position(line, character), tabWidthOf(editor));
  return [line, column + Math.max(0, character - document.lineAt(line).text.length)];
}

export function lspPositionOf(editor: vscode.TextEditor, [row, column]: Cell): LspPosition {
  if (row >= editor.document.lineCount) return { line: row, character: column };
  const beyond = Math.max(0, column - widthOfRow(editor, row));
  return { line: row, character: nearestPosition(editor, [row, column]).character + beyond };
}

/** As near to a cell as VS Code's cursor can go. */
export function nearestPosition(editor: vscode.TextEditor, cell: Cell): vscode.Position {
  return positionOf(editor.document, cell, tabWidthOf(editor));
}

export function widthOfRow(editor: vscode.TextEditor, row: number): number {
  return cellOf(editor, editor.document.lineAt(row).range.end)[1];
}

export function rowsBetween(top: number, bottom: number): number[] {
  return Array.from({ length: bottom - top + 1 }, (_, index) => top + index);
}
