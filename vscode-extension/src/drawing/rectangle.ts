/** The rectangle that the last edit left. Selections stop at a row's end, so it is kept here. */

import * as vscode from 'vscode';
import type { Cursor } from './cursor';
import { outlineMarks } from './overlays';
import { reveal } from './reveal';
import { type Corners, selectionsOver } from './selections';

export class KeptRectangle implements vscode.Disposable {
  private readonly outline = vscode.window.createTextEditorDecorationType({});
  private kept: { editor: vscode.TextEditor; corners: Corners } | undefined;
  private isBeingEdited = false;
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly cursor: Cursor) {
    this.listeners = [
      cursor.onDidUserMove(({ textEditor }) => this.cornersIn(textEditor) && this.forget()),
      cursor.onDidPlace(() => this.isBeingEdited || this.forget()),
      vscode.window.onDidChangeActiveTextEditor(() => this.forget()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        const isChanged = document === this.kept?.editor.document && contentChanges.length;
        if (isChanged && !this.isBeingEdited) this.forget();
      }),
    ];
  }

  cornersIn(editor: vscode.TextEditor): Corners | undefined {
    return editor === this.kept?.editor ? this.kept.corners : undefined;
  }

  /** Selects and outlines what `edit` returns. If it throws, the rectangle stays as it was. */
  async reshape(editor: vscode.TextEditor, edit: () => Promise<Corners>): Promise<void> {
    this.isBeingEdited = true;
    try {
      const corners = await edit();
      if (editor !== vscode.window.activeTextEditor) return;
      this.cursor.place(editor, selectionsOver(editor, corners));
      this.kept = { editor, corners };
      editor.setDecorations(this.outline, outlineMarks(editor.document, ...corners));
      void vscode.commands.executeCommand('setContext', 'asciilaser.hasRectangle', true);
      await reveal(editor, corners[0]);
    } finally {
      this.isBeingEdited = false;
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.outline, ...this.listeners).dispose();
  }

  private forget(): void {
    if (!this.kept) return;
    this.kept.editor.setDecorations(this.outline, []);
    this.kept = undefined;
    void vscode.commands.executeCommand('setContext', 'asciilaser.hasRectangle', false);
  }
}
