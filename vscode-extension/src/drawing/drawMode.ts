/** Entering and leaving draw mode, and what becomes of each key meanwhile. */

import * as vscode from 'vscode';
import type { Server } from '../server';
import type { Cursor } from './cursor';
import { Keyboard, type Typing } from './keyboard';
import { endsStroke, Pen } from './pen';
import { PenView } from './penView';
import type { Job, Queue } from './queue';

const KEYBOARD_IS_TAKEN =
  'Draw mode needs the keyboard, but another extension (usually a Vim or overtype one) owns ' +
  'VS Code\'s "type" command. Disable that extension in this workspace to draw. ' +
  'The row, column and rectangle commands work as it is.';

export class DrawMode implements vscode.Disposable {
  /** Where the next key goes. It changes at once, while earlier keys may still be queued. */
  private pen: Pen | undefined;
  private batch: { keys: string[]; endsStroke: boolean; job: Job } | undefined;
  private readonly keyboard: Keyboard;
  private readonly view: PenView;
  private readonly parts: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly queue: Queue,
    cursor: Cursor,
  ) {
    this.keyboard = new Keyboard(queue, (typing) => this.receive(typing));
    this.view = new PenView(cursor);
    this.parts = vscode.Disposable.from(
      this.keyboard,
      this.view,
      cursor.onDidUserMove(({ textEditor, selections: [first] }) => {
        const pen = this.penIn(textEditor);
        if (pen && first) this.put(pen, () => first.active);
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (!this.penIn(editor)) this.leave();
      }),
      vscode.workspace.onWillSaveTextDocument((save) => {
        if (save.document === this.pen?.editor.document) save.waitUntil(queue.caughtUp());
      }),
    );
  }

  penIn(editor: vscode.TextEditor | undefined): Pen | undefined {
    return editor === this.pen?.editor ? this.pen : undefined;
  }

  toggle(editor: vscode.TextEditor): void {
    if (this.pen) {
      this.leave();
    } else if (this.keyboard.borrow()) {
      this.pen = new Pen(editor, this.server);
      this.put(this.pen, () => editor.selection.active);
    } else {
      void vscode.window.showWarningMessage(KEYBOARD_IS_TAKEN);
    }
  }

  dispose(): void {
    this.parts.dispose();
  }

  private leave(): void {
    if (!this.pen) return;
    this.pen = undefined;
    void this.queue.add(() => this.view.hide());
    this.keyboard.giveBackWhenQuiet();
  }

  private put(pen: Pen, where: () => vscode.Position): void {
    void this.queue.add(() => {
      pen.moveTo(where());
      this.view.show(pen);
    });
  }

  private receive({ keys, asUsual }: Typing): void {
    const pen = this.penIn(vscode.window.activeTextEditor);
    if (!pen) {
      void this.queue.add(asUsual);
      return;
    }
    for (const key of keys) {
      if (key === 'escape') this.leave();
      else if (key === 'undo' || key === 'redo') this.undoOrRedo(pen, key);
      else this.press(pen, key);
    }
  }

  private undoOrRedo(pen: Pen, command: 'undo' | 'redo'): void {
    void this.queue.add(async () => {
      // The command acts on whichever editor has the focus by now.
      if (pen.editor !== vscode.window.activeTextEditor) return;
      await pen.undoOrRedo(command);
      await this.view.follow(pen);
    });
  }

  /** Keys that come while the server is busy go together in the next request. */
  private press(pen: Pen, key: string): void {
    if (this.batch?.endsStroke === endsStroke(key) && this.queue.endsWith(this.batch.job)) {
      this.batch.keys.push(key);
      return;
    }
    const keys = [key];
    const job = async () => {
      await pen.press(keys);
      await this.view.follow(pen);
    };
    this.batch = { keys, endsStroke: endsStroke(key), job };
    void this.queue.add(job);
  }
}
