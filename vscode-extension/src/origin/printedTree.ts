/** The view "Why Did It Print That?": the printed lines and their characters, to ask about. */

import * as vscode from 'vscode';
import type { Pauses } from '../debug/pauses';
import { charactersOf, firstByteOf, labelOf, linesOf, type PrintedPart } from '../printed';

export const ASK_ABOUT_BYTE = 'asciilaser.whyByte';

const { None, Collapsed } = vscode.TreeItemCollapsibleState;

export class PrintedTree implements vscode.TreeDataProvider<PrintedPart>, vscode.Disposable {
  /** As of the furthest stop, so that going back to a node does not take lines away. */
  lines: PrintedPart[] = [];

  private written = 0;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly listeners: vscode.Disposable;

  constructor(pauses: Pauses) {
    this.listeners = vscode.Disposable.from(
      pauses.onDidChangeRun(() => this.show([], 0)),
      pauses.onDidChange(() => {
        const scene = pauses.current?.scene;
        if (!scene || scene.written <= this.written) return;
        this.show(linesOf({ text: scene.output.text, byte: scene.output.start }), scene.written);
      }),
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }

  getChildren(line?: PrintedPart): PrintedPart[] {
    return line ? charactersOf(line) : this.lines;
  }

  /** Only lines are ever revealed. */
  getParent(): undefined {
    return undefined;
  }

  getTreeItem(part: PrintedPart): vscode.TreeItem {
    const title = 'Where did this come from?';
    return {
      label: labelOf(part),
      description: part === this.lines[0] && 'click what looks wrong',
      tooltip: title,
      collapsibleState: [...part.text.trim()].length > 1 ? Collapsed : None,
      command: { title, command: ASK_ABOUT_BYTE, arguments: [firstByteOf(part)] },
    };
  }

  private show(lines: PrintedPart[], written: number): void {
    this.lines = lines;
    this.written = written;
    this.changed.fire();
  }
}
