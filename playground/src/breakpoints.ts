/** Setting breakpoints, and keeping the board's in step with those in the text. */

import { ChangeSet } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Cell, FileCell } from '../../vscode-extension/src/scene';
import type { Board } from './board';
import { breakpointOffsets, followed, setBreakpoints } from './editor/breakpointMarks';
import type { Editor } from './editor/editor';
import { cellOf, offsetOfCell } from './editor/edits';
import { complain } from './notices';
import type { Runner } from './python/runner';
import type { Desk } from './work/desk';

export class Breakpoints {
  private readonly view: EditorView;
  private inLibraries: FileCell[] = [];
  /** For each place that the runner has yet to confirm, the edits since it was asked. */
  private readonly unconfirmed = new Set<{ changes: ChangeSet }>();

  constructor(
    desk: Desk,
    editor: Editor,
    private readonly runner: Runner,
    private readonly board: Board,
  ) {
    this.view = editor.view;
    const follow = EditorView.updateListener.of(({ changes, docChanged }) => {
      if (!docChanged) return;
      for (const each of this.unconfirmed) each.changes = each.changes.compose(changes);
      board.breakpoints = this.places;
    });
    editor.extensions.push(breakpointOffsets, follow);
    board.toggledBreakpoint.listen((place) => this.toggle(place));
    desk.opened.listen(() => {
      this.unconfirmed.clear();
      this.inLibraries = board.breakpoints = [];
    });
  }

  toggle(place: FileCell): void {
    this.board.finishBeforeRunning(this.addOrRemove(place).catch(complain));
  }

  private get places(): FileCell[] {
    const { state } = this.view;
    const own = state.field(breakpointOffsets).map((offset) => cellOf(state, offset));
    return [...own.map((cell) => ({ file: null, cell })), ...this.inLibraries];
  }

  private async addOrRemove(asked: FileCell): Promise<void> {
    const isSet = (place: FileCell) => this.places.some((each) => isSame(each, place));
    const place = isSet(asked) ? asked : await this.confirmed(asked);
    if (!place) return;
    const others = this.places.filter((each) => !isSame(each, place));
    const places = isSet(place) ? others : [...others, place];
    const own = places.filter(({ file }) => file === null);
    const offsets = own.map(({ cell }) => offsetOfCell(this.view.state, cell));
    this.inLibraries = places.filter(({ file }) => file !== null);
    this.view.dispatch({ effects: setBreakpoints.of(offsets) });
    this.board.showBreakpoints(places);
  }

  /** Where a breakpoint that is put here really stops. Undefined if that cell has gone since. */
  private async confirmed({ file, cell: asked }: FileCell): Promise<FileCell | undefined> {
    const { state } = this.view;
    const since = { changes: ChangeSet.empty(state.doc.length) };
    this.unconfirmed.add(since);
    try {
      const cell = await this.runner.request<Cell>('breakpoint', { file, cell: asked });
      if (!this.unconfirmed.has(since)) return undefined;
      if (file !== null) return { file, cell };
      const offset = followed(offsetOfCell(state, cell), since.changes, state.doc);
      return offset === undefined ? undefined : { file, cell: cellOf(this.view.state, offset) };
    } finally {
      this.unconfirmed.delete(since);
    }
  }
}

function isSame(first: FileCell, second: FileCell): boolean {
  return first.file === second.file && String(first.cell) === String(second.cell);
}
