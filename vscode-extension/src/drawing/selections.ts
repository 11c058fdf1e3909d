/** What VS Code's selections mean on a board. */

import * as vscode from 'vscode';
import type { Cell } from '../scene';
import { cellOf, type LspPosition, nearestPosition, rowsBetween } from './positions';

/** Both rows are inside; the second column is not. */
export type Corners = [topLeft: Cell, bottomRight: Cell];

/** An ordinary selection gives two corners, and a column selection gives a piece of each row. */
export function cornersOfSelections(editor: vscode.TextEditor): Corners {
  const endsOf = (selections: readonly vscode.Selection[]) =>
    selections.flatMap(({ start, end }) => [cellOf(editor, start), cellOf(editor, end)]);
  // On a row too short to reach the rectangle, a column selection leaves a bare cursor.
  const filled = editor.selections.filter((each) => !each.isEmpty);
  const rows = endsOf(editor.selections).map(([row]) => row);
  const columns = endsOf(filled.length ? filled : editor.selections).map(([, column]) => column);
  return [
    [Math.min(...rows), Math.min(...columns)],
    [Math.max(...rows), Math.max(...columns)],
  ];
}

/** As much of a rectangle as has text. */
export function selectionsOver(
  editor: vscode.TextEditor,
  [[top, left], [bottom, right]]: Corners,
): vscode.Selection[] {
  const piece = (row: number) =>
    new vscode.Selection(
      nearestPosition(editor, [row, left]),
      nearestPosition(editor, [row, right]),
    );
  const pieces = rowsBetween(top, Math.min(bottom, editor.document.lineCount - 1)).map(piece);
  const filled = pieces.filter((each) => !each.isEmpty);
  return filled.length ? filled : [piece(top)];
}

/** From the first cursor to the second, or from where a selection began to where it ended. */
export function endsToConnect(editor: vscode.TextEditor): { from: LspPosition; to: LspPosition } {
  const { selection, selections } = editor;
  const plain = ({ line, character }: LspPosition) => ({ line, character });
  const [, second, ...others] = selections;
  if (others.length || (!second && selection.isEmpty)) {
    throw new Error('To connect two blocks, select from one to the other or put a cursor on each.');
  }
  if (second) return { from: plain(selection.start), to: plain(second.start) };

  // A selection may end just after its last block or, with a blank there, just before it.
  const { line, character } = selection.end;
  const endsOnSymbol = editor.document.lineAt(line).text[character - 1]?.trim();
  const first = plain(selection.start);
  const last = { line, character: endsOnSymbol ? character - 1 : character };
  return selection.isReversed ? { from: last, to: first } : { from: first, to: last };
}
