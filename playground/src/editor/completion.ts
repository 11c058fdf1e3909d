/** Completion. The library's own would give every item the same range, and so shift the row. */

import { autocompletion, type CompletionSource, pickedCompletion } from '@codemirror/autocomplete';
import { LSPPlugin } from '@codemirror/lsp-client';
import type { Extension } from '@codemirror/state';
import type * as lsp from 'vscode-languageserver-protocol';
import { make } from '../dom';
import type { Connection } from './connection';
import { changesOf, offsetOf, positionOf } from './edits';

type Item = lsp.CompletionItem & { textEdit: lsp.TextEdit };

export function completion(connection: Connection): Extension {
  const source: CompletionSource = async (context) => {
    const { state, pos, explicit, view } = context;
    const name = context.matchBefore(/![\w.]*/);
    if (!explicit && !name) return null;
    const position = positionOf(state.doc, pos);
    const items = await connection.ask<Item[]>('textDocument/completion', { position });
    const typed = (item: Item) =>
      state.sliceDoc(offsetOf(state.doc, item.textEdit.range.start), pos);
    const fitting = items?.filter((item) => item.filterText?.startsWith(typed(item))) ?? [];
    return {
      from: pos,
      filter: false,
      options: fitting.map(({ label, detail, documentation, textEdit, additionalTextEdits }) => ({
        label,
        detail,
        info() {
          const html = view && documentation && LSPPlugin.get(view)?.docToHTML(documentation);
          return html ? make('div', { className: 'cm-lsp-documentation', innerHTML: html }) : null;
        },
        apply(target, picked) {
          if (target.state.doc !== state.doc) return;
          const start = offsetOf(state.doc, textEdit.range.start);
          target.dispatch({
            changes: changesOf(state.doc, [textEdit, ...(additionalTextEdits ?? [])]),
            selection: { anchor: start + textEdit.newText.trimEnd().length },
            annotations: pickedCompletion.of(picked),
            userEvent: 'input.complete',
          });
        },
      })),
    };
  };
  return autocompletion({ override: [source], icons: false });
}
