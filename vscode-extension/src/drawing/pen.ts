/** The pen in one editor: sends keys to `al.draw` and applies its edits, one undo per stroke. */

import * as vscode from 'vscode';
import type { Cell } from '../scene';
import type { Server } from '../server';
import type { Heading } from './overlays';
import { cellOf, type LspPosition, type LspRange, lspPositionOf } from './positions';

interface Drawn {
  version: number;
  edits: { range: LspRange; newText: string }[];
  pen: unknown;
  position: LspPosition;
  heading: Heading;
  notice: string;
}

/** The text and the pen at the start of a stroke, so that undo can put the pen back. */
interface Stroke {
  text: string;
  cell: Cell;
  heading: Heading;
}

const MAX_ATTEMPTS = 5;
const MAX_REMEMBERED_STROKES = 50;

export function endsStroke(key: string): boolean {
  return key === 'enter' || key === 'fork' || key.startsWith('move-');
}

export class Pen {
  cell: Cell = [0, 0];
  heading: Heading = 'right';

  /** What backspace retraces. Only the server reads it, and it fits one version of the text. */
  private trail: { pen: unknown; version: number } | undefined;
  private stroke: Stroke | undefined;
  /** The latest strokes that changed the text. */
  private readonly history: Stroke[] = [];

  constructor(
    readonly editor: vscode.TextEditor,
    private readonly server: Server,
  ) {}

  moveTo(place: LspPosition): void {
    this.cell = cellOf(this.editor, place);
    this.trail = undefined;
  }

  /** Takes a change that the editor has just made at the pen for a completion. */
  keepTrail(): void {
    if (this.trail) this.trail.version = this.editor.document.version;
  }

  /**
   * Either all of the keys end a stroke or none does, so that an edit is part of one stroke.
   * Resolves to the reason why a key did nothing, if one did.
   */
  async press(keys: string[]): Promise<string> {
    const { document } = this.editor;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const trail = this.trail?.version === document.version ? this.trail : undefined;
      if (!trail || !this.stroke) {
        this.stroke = { text: document.getText(), cell: this.cell, heading: this.heading };
      }
      const from = trail
        ? { pen: trail.pen }
        : { position: lspPositionOf(this.editor, this.cell), heading: this.heading };
      const drawn = await this.server.execute<Drawn>('al.draw', document, { keys, ...from });
      if (drawn.version === document.version && (await this.apply(drawn, this.stroke))) {
        this.cell = cellOf(this.editor, drawn.position);
        this.heading = drawn.heading;
        this.trail = { pen: drawn.pen, version: document.version };
        if (keys.some(endsStroke)) this.stroke = undefined;
        return drawn.notice;
      }
    }
    throw new Error('Something else keeps changing the text, so the last keys were not drawn.');
  }

  /** Afterwards the pen is where the undone stroke began, which the cursor may not reach. */
  async undoOrRedo(command: 'undo' | 'redo'): Promise<void> {
    const { document } = this.editor;
    const { version } = document;
    await vscode.commands.executeCommand(command);
    if (document.version === version) return;
    this.moveTo(this.editor.selection.active);
    const text = document.getText();
    const start = this.history.findLast((each) => each.text === text);
    if (start) [this.cell, this.heading] = [start.cell, start.heading];
  }

  private async apply({ edits }: Drawn, stroke: Stroke): Promise<boolean> {
    if (!edits.length) return true;
    const { editor, history } = this;
    const changes = edits.map(({ range: { start, end }, newText }) => {
      const range = new vscode.Range(start.line, start.character, end.line, end.character);
      return vscode.TextEdit.replace(range, newText);
    });
    if (!vscode.window.visibleTextEditors.includes(editor)) {
      // The user has gone to another tab, and a hidden editor takes no edits.
      const edit = new vscode.WorkspaceEdit();
      edit.set(editor.document.uri, changes);
      return vscode.workspace.applyEdit(edit);
    }

    const undoStopBefore = history.at(-1) !== stroke;
    if (undoStopBefore) history.push(stroke);
    if (history.length > MAX_REMEMBERED_STROKES) history.shift();
    const write = (builder: vscode.TextEditorEdit) => {
      for (const { range, newText } of changes) builder.replace(range, newText);
    };
    // It rejects if the editor has just been hidden, which the next attempt will see.
    return editor
      .edit(write, { undoStopBefore, undoStopAfter: false })
      .then(undefined, () => false);
  }
}
