/** Between board cells and text positions, which differ at tabs and at surrogate pairs. */

import * as vscode from 'vscode';
import type { Cell } from './scene';

/** Each character of a line: where it starts in the text, and the column after it. */
function* characters(text: string, tabWidth: number): Generator<[offset: number, end: number]> {
  let offset = 0;
  let column = 0;
  for (const character of text) {
    column += character === '\t' ? tabWidth - (column % tabWidth) : 1;
    yield [offset, column];
    offset += character.length;
  }
}

/** Where the character over a cell starts, or the end of its line. */
export function positionOf(
  document: vscode.TextDocument,
  [row, column]: Cell,
  tabWidth: number,
): vscode.Position {
  const line = document.lineAt(Math.max(0, Math.min(row, document.lineCount - 1)));
  for (const [offset, end] of characters(line.text, tabWidth)) {
    if (column < end) return new vscode.Position(line.lineNumber, offset);
  }
  return line.range.end;
}

export function rangeOf(
  document: vscode.TextDocument,
  [row, column]: Cell,
  tabWidth: number,
  width = 1,
): vscode.Range {
  const start = positionOf(document, [row, column], tabWidth);
  return new vscode.Range(start, positionOf(document, [row, column + width], tabWidth));
}

export function cellAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  tabWidth: number,
): Cell {
  const before = document.lineAt(position.line).text.slice(0, position.character);
  return [position.line, [...characters(before, tabWidth)].at(-1)?.[1] ?? 0];
}
