/** Tells the user's moves of the cursor from ours, which VS Code reports in the same way, late. */

import * as vscode from 'vscode';

type Selections = readonly vscode.Selection[];

export class Cursor implements vscode.Disposable {
  private readonly moved = new vscode.EventEmitter<vscode.TextEditorSelectionChangeEvent>();
  readonly onDidUserMove = this.moved.event;
  private readonly placed = new vscode.EventEmitter<void>();
  readonly onDidPlace = this.placed.event;

  private readonly unreported: Selections[] = [];
  private readonly listener = vscode.window.onDidChangeTextEditorSelection((change) => {
    // A change of no kind is an edit pushing the cursor along.
    if (change.kind !== undefined && !this.isOurs(change)) this.moved.fire(change);
  });

  place(editor: vscode.TextEditor, selections: Selections): void {
    if (!areEqual(editor.selections, selections)) {
      this.unreported.push(selections);
      editor.selections = selections;
    }
    this.placed.fire();
  }

  dispose(): void {
    vscode.Disposable.from(this.listener, this.moved, this.placed).dispose();
  }

  private isOurs({ kind, selections }: vscode.TextEditorSelectionChangeEvent): boolean {
    if (kind !== vscode.TextEditorSelectionChangeKind.Command) return false;
    const index = this.unreported.findIndex((each) => areEqual(each, selections));
    this.unreported.splice(0, index + 1);
    return index >= 0;
  }
}

function areEqual(first: Selections, second: Selections): boolean {
  return first.length === second.length && first.every((each, i) => second[i]?.isEqual(each));
}
