/**
 * Putting the cursor on a stack frame's cell. A frame starts at column 1, since VS Code's column
 * marker would shift the row, and ends at the cell. VS Code selects all of that.
 */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { uriOfSource } from '../programs';

const COLUMNS_AHEAD = 16;

export class FrameCursor implements vscode.DebugAdapterTrackerFactory, vscode.Disposable {
  private frames: vscode.Location[] = [];
  private isAtError = false;
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
      if (kind !== Keyboard && kind !== Mouse) this.moveToCell(textEditor);
    }),
    // An editor that opens for a frame may have its selection from the start.
    vscode.debug.onDidChangeActiveStackItem(() => {
      for (const editor of vscode.window.visibleTextEditors) this.moveToCell(editor);
    }),
  );

  createDebugAdapterTracker(): vscode.DebugAdapterTracker {
    const forget = () => {
      this.frames = [];
    };
    return {
      onWillStopSession: forget,
      onDidSendMessage: (message: DebugProtocol.Event | DebugProtocol.StackTraceResponse) => {
        if ('event' in message) {
          if (message.event !== 'stopped') return;
          forget();
          this.isAtError = message.body.reason === 'exception';
        } else if (message.command === 'stackTrace' && message.success) {
          this.frames.push(...message.body.stackFrames.flatMap(locationOf));
        }
      },
    };
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private moveToCell(editor: vscode.TextEditor): void {
    const { document, selection } = editor;
    // To show an error, VS Code collapses the selection to the frame's start.
    const isSelected = (range: vscode.Range) =>
      selection.isEmpty
        ? this.isAtError && range.start.isEqual(selection.start)
        : selection.isEqual(range);
    const cell = this.frames.find(
      ({ uri, range }) => uri.toString() === document.uri.toString() && isSelected(range),
    )?.range.end;
    if (!cell) return;
    editor.selection = new vscode.Selection(cell, cell);
    editor.revealRange(new vscode.Range(cell, cell.translate(0, COLUMNS_AHEAD)));
  }
}

function locationOf({ source, line, endColumn }: DebugProtocol.StackFrame): vscode.Location[] {
  if (!source?.path || !endColumn) return [];
  const range = new vscode.Range(line - 1, 0, line - 1, endColumn - 1);
  return [new vscode.Location(uriOfSource(source.path), range)];
}
