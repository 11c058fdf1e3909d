/** Showing the pen: in the text, in the status bar, and by keeping the cursor near it. */

import * as vscode from 'vscode';
import type { Cursor } from './cursor';
import { penMarks } from './overlays';
import type { Pen } from './pen';
import { nearestPosition } from './positions';
import { reveal } from './reveal';

export class PenView implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({});
  private readonly status = vscode.window.createStatusBarItem(
    'drawMode',
    vscode.StatusBarAlignment.Left,
    1,
  );
  private shown: Pen | undefined;
  private readonly listener = vscode.workspace.onDidChangeTextDocument(({ document }) => {
    // An edit carries the decoration along with its line, but the pen stays on its cell.
    if (document === this.shown?.editor.document) this.show(this.shown);
  });

  constructor(private readonly cursor: Cursor) {
    this.status.name = 'AsciiLaser Draw Mode';
    this.status.tooltip = 'Leave draw mode (Escape)';
    this.status.command = 'asciilaser.toggleDrawMode';
    this.status.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  }

  show(pen: Pen): void {
    const { editor, cell, heading } = pen;
    this.shown = pen;
    editor.setDecorations(this.decoration, penMarks(editor.document, cell, heading));
    this.status.text = `$(arrow-${heading}) Drawing ${heading} at ${cell[0] + 1}:${cell[1] + 1}`;
    this.status.show();
  }

  async follow(pen: Pen): Promise<void> {
    if (pen.editor !== vscode.window.activeTextEditor) return;
    const position = nearestPosition(pen.editor, pen.cell);
    this.cursor.place(pen.editor, [new vscode.Selection(position, position)]);
    this.show(pen);
    await reveal(pen.editor, pen.cell);
  }

  hide(): void {
    this.shown?.editor.setDecorations(this.decoration, []);
    this.shown = undefined;
    this.status.hide();
  }

  dispose(): void {
    vscode.Disposable.from(this.decoration, this.status, this.listener).dispose();
  }
}
