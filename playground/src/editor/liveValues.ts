/** Live values at the ends of rows, and the beams into and out of the cell under the cursor. */

import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { make } from '../dom';
import { debounced } from '../events';
import type { Connection } from './connection';
import { offsetOf, positionOf, rangeOf, spanOf } from './edits';
import { replaceableMarks } from './marks';

const CURSOR_RESTS_MS = 120;
const PATH_CLASSES = ['', 'al-itself', 'al-incoming', 'al-outgoing'];

const values = replaceableMarks({ survivesEdits: false });
const paths = replaceableMarks({ survivesEdits: false });

type Perform = (command: lsp.Command) => void;

class Hint extends WidgetType {
  constructor(
    private readonly parts: lsp.InlayHintLabelPart[],
    private readonly perform: Perform,
  ) {
    super();
  }

  override eq(other: Hint): boolean {
    return JSON.stringify(other.parts) === JSON.stringify(this.parts);
  }

  toDOM(): HTMLElement {
    const parts = this.parts.map(({ value, command }) =>
      command ? make('u', { onclick: () => this.perform(command) }, value) : value,
    );
    return make('span', { className: 'al-hint' }, ...parts);
  }
}

export function liveValues(view: EditorView, connection: Connection, perform: Perform): Extension {
  async function showValues(): Promise<void> {
    const { doc } = view.state;
    const range = rangeOf(doc, { from: 0, to: doc.length });
    const hints = await connection.ask<lsp.InlayHint[]>('textDocument/inlayHint', { range });
    const widgets = hints?.map(({ label, position }) => {
      const widget = new Hint(typeof label === 'string' ? [{ value: label }] : label, perform);
      return Decoration.widget({ widget, side: 1 }).range(offsetOf(doc, position));
    });
    if (widgets) values.show(view, Decoration.set(widgets, true));
  }

  const showPaths = debounced(CURSOR_RESTS_MS, async () => {
    const { doc, selection } = view.state;
    const lit = await connection.ask<lsp.DocumentHighlight[]>('textDocument/documentHighlight', {
      position: positionOf(doc, selection.main.head),
    });
    const marks = lit?.flatMap(({ range, kind = 1 }) => {
      const { from, to } = spanOf(doc, range);
      return from < to ? Decoration.mark({ class: PATH_CLASSES[kind] }).range(from, to) : [];
    });
    if (marks) paths.show(view, Decoration.set(marks, true));
  });

  connection.settled.listen(showValues);
  const follow = EditorView.updateListener.of((update) => update.selectionSet && showPaths());
  return [values.field, paths.field, follow];
}
