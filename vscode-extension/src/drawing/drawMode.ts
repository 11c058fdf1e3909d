/** Entering and leaving draw mode, and what becomes of each key meanwhile. */

import * as vscode from 'vscode';
import type { Cell } from '../scene';
import type { Server } from '../server';
import type { Cursor } from './cursor';
import { Keyboard, type Typing } from './keyboard';
import { endsStroke, Pen } from './pen';
import { PenView } from './penView';
import { lspPositionOf, nearestPosition } from './positions';
import type { Job, Queue } from './queue';

const KEYBOARD_IS_TAKEN =
  'Draw mode needs the keyboard, but another extension (usually a Vim or overtype one) owns ' +
  'VS Code\'s "type" command. Disable that extension in this workspace to draw. ' +
  'The row, column and rectangle commands work as it is.';

export class DrawMode implements vscode.Disposable {
  /** Where the next key goes. It changes at once, while earlier keys may still be queued. */
  private pen: Pen | undefined;
  private batch: { keys: string[]; endsStroke: boolean; job: Job } | undefined;
  /** Set while a completion moves the cursor, which the pen must not follow. */
  private isCompleting = false;
  /** The cell last clicked in the board view. It counts for as long as the cursor stays. */
  private pointed:
    | { editor: vscode.TextEditor; selection: vscode.Selection; cell: Cell }
    | undefined;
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
        if (first && !this.pointed?.selection.isEqual(first)) this.pointed = undefined;
        const pen = this.penIn(textEditor);
        if (pen && first && !this.isCompleting) this.put(pen, first);
      }),
      vscode.workspace.onDidChangeTextDocument((change) => {
        const pen = this.pen;
        if (pen && queue.isIdle && isCompletionAt(pen, change)) this.followCompletion(pen);
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        // The board view takes the focus when it is clicked, and then hands it back.
        const isInView = vscode.window.visibleTextEditors.some((each) => this.penIn(each));
        if (editor ? !this.penIn(editor) : !isInView) this.leave();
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
      this.put(this.pen);
    } else {
      void vscode.window.showWarningMessage(KEYBOARD_IS_TAKEN);
    }
  }

  /** The cursor is as near to this cell as it can go. The pen goes all the way. */
  pointAt(editor: vscode.TextEditor, cell: Cell): void {
    this.pointed = { editor, selection: editor.selection, cell };
    const pen = this.penIn(editor);
    if (pen) this.put(pen);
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

  /** With no selection, it takes the editor's once the earlier keys are done. */
  private put(pen: Pen, selection?: vscode.Selection): void {
    const { editor } = pen;
    const pointed = this.pointed?.editor === editor ? this.pointed : undefined;
    void this.queue.add(() => {
      const place = selection ?? editor.selection;
      const isPointed = pointed?.selection.isEqual(place);
      pen.moveTo(pointed && isPointed ? lspPositionOf(editor, pointed.cell) : place.active);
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
      else if (key === 'suggest') this.suggest(pen);
      else this.press(pen, key);
    }
  }

  /** VS Code completes at its cursor, so the text must first reach as far as the pen. */
  private suggest(pen: Pen): void {
    this.press(pen, 'reach');
    void this.queue.add(() => vscode.commands.executeCommand('editor.action.triggerSuggest'));
  }

  private followCompletion(pen: Pen): void {
    this.isCompleting = true;
    void this.queue.add(async () => {
      try {
        // A frame's other rows are an edit of their own, so let VS Code finish first.
        await vscode.commands.executeCommand('hideSuggestWidget');
        pen.keepTrail();
        await pen.press(['completed']);
      } finally {
        this.isCompleting = false;
      }
      await this.view.follow(pen);
    });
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
    this.pointed = undefined;
    const keys = [key];
    const job = async () => {
      const notice = await pen.press(keys);
      await this.view.follow(pen);
      if (notice) throw new Error(notice);
    };
    this.batch = { keys, endsStroke: endsStroke(key), job };
    void this.queue.add(job);
  }
}

/** VS Code does not say what made a change. Only a completion writes at the pen unasked. */
function isCompletionAt({ editor, cell }: Pen, change: vscode.TextDocumentChangeEvent): boolean {
  if (change.document !== editor.document || change.reason !== undefined) return false;
  const position = nearestPosition(editor, cell);
  return change.contentChanges.some(
    ({ range, text }) => text && range.isSingleLine && range.contains(position),
  );
}
