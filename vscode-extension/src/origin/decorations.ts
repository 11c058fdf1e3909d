/** The lit path, drawn over the text. It floats, so no column shifts. */

import * as vscode from 'vscode';
import { rangeOf } from '../cells';
import type { Pauses } from '../debug/pauses';
import { Strokes } from '../debug/strokes';
import { CLEAR_OF_TEXT, themed } from '../floating';
import { sourcePathOf } from '../programs';
import type { Answer } from './answer';

export function registerPathDecorations(pauses: Pauses, answer: Answer): vscode.Disposable {
  const ways = vscode.window.createTextEditorDecorationType({});
  const nodes = vscode.window.createTextEditorDecorationType({
    outline: `1px solid ${themed('origin')}; ${CLEAR_OF_TEXT}`,
    borderRadius: '3px',
  });

  function draw(): void {
    const { path } = answer;
    const tabWidth = pauses.current?.scene.tabWidth ?? 1;
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const shownFile = pauses.isDebugging(document.uri) ? null : sourcePathOf(document.uri);
      const isHere = ({ file }: { file: string | null }) => file === shownFile;
      const strokes = new Strokes('origin', 0.22);
      for (const { from, to } of path.flatMap((node) => node.path).filter(isHere)) {
        strokes.band(from, to);
      }
      editor.setDecorations(ways, strokes.over(document));
      editor.setDecorations(
        nodes,
        path.filter(isHere).map(({ cell }) => rangeOf(document, cell, tabWidth)),
      );
    }
  }

  return vscode.Disposable.from(
    ways,
    nodes,
    answer.onDidChangePath(draw),
    pauses.onDidChange(() => pauses.current && answer.root && draw()),
    vscode.window.onDidChangeVisibleTextEditors(draw),
  );
}
