/** Between the server's positions, the board's cells and the editor's offsets. */

import {
  ChangeSet,
  type ChangeSpec,
  countColumn,
  type EditorState,
  findColumn,
  Text,
} from '@codemirror/state';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Cell } from '../../../vscode-extension/src/scene';

/** A position past the end of a line, or of the text, means that end. */
export function offsetOf(doc: Text, { line, character }: lsp.Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function positionOf(doc: Text, offset: number): lsp.Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function spanOf(doc: Text, { start, end }: lsp.Range): { from: number; to: number } {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

export function rangeOf(doc: Text, { from, to }: { from: number; to: number }): lsp.Range {
  return { start: positionOf(doc, from), end: positionOf(doc, to) };
}

export function changesOf(doc: Text, edits: lsp.TextEdit[]): ChangeSpec {
  return edits.map(({ range, newText }) => ({ ...spanOf(doc, range), insert: newText }));
}

export function textAfter(text: string, edits: lsp.TextEdit[]): string {
  const doc = Text.of(text.split(/\r\n?|\n/));
  return ChangeSet.of(changesOf(doc, edits), doc.length).apply(doc).toString();
}

export function cellOf({ doc, tabSize }: EditorState, offset: number): Cell {
  const line = doc.lineAt(offset);
  return [line.number - 1, countColumn(line.text, tabSize, offset - line.from)];
}

export function offsetOfCell({ doc, tabSize }: EditorState, [row, column]: Cell): number {
  if (row >= doc.lines) return doc.length;
  const line = doc.line(row + 1);
  return line.from + findColumn(line.text, column, tabSize);
}

/** Past the end of a line, each further character is a cell. */
export function positionOfCell(state: EditorState, cell: Cell): lsp.Position {
  const [row, column] = cell;
  if (row >= state.doc.lines) return { line: row, character: column };
  const offset = offsetOfCell(state, cell);
  const beyond = Math.max(0, column - cellOf(state, offset)[1]);
  return { line: row, character: positionOf(state.doc, offset).character + beyond };
}
