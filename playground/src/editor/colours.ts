/** Colours: rough ones at once, and the server's as soon as it can give them. */

import type { Extension, Range } from '@codemirror/state';
import { Decoration, type EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Language } from '../catalogue';
import type { Connection } from './connection';
import { offsetOf, rangeOf } from './edits';
import { replaceableMarks } from './marks';
import { roughTokens } from './roughTokens';

const NUMBERS_PER_TOKEN = 5;
const exact = replaceableMarks({ survivesEdits: true });

export function colours(language: Language, connection: Connection): Extension {
  const rough = ViewPlugin.define(
    (view) => ({
      marks: roughMarks(view, language),
      update({ view, state, docChanged, viewportChanged }: ViewUpdate) {
        if (state.field(exact.field)) this.marks = Decoration.none;
        else if (docChanged || viewportChanged) this.marks = roughMarks(view, language);
        if (viewportChanged && !docChanged) queueMicrotask(() => refreshColours(view, connection));
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
  return [exact.field, rough];
}

function mark(kinds: string[], from: number, to: number): Range<Decoration> {
  return Decoration.mark({ class: kinds.map((kind) => `al-${kind}`).join(' ') }).range(from, to);
}

function roughMarks({ state: { doc }, viewport }: EditorView, language: Language) {
  const marks: Range<Decoration>[] = [];
  let number = 1;
  for (const tokens of roughTokens(
    language,
    doc.iterLines(1, doc.lineAt(viewport.to).number + 1),
  )) {
    const line = doc.line(number++);
    if (line.to < viewport.from) continue;
    for (const { kind, from, to } of tokens)
      marks.push(mark([kind], line.from + from, line.from + to));
  }
  return Decoration.set(marks);
}

export async function refreshColours(view: EditorView, connection: Connection): Promise<void> {
  const { doc } = view.state;
  const range = rangeOf(doc, view.viewport);
  const tokens = await connection.ask<lsp.SemanticTokens>('textDocument/semanticTokens/range', {
    range,
  });
  const legend = connection.client.serverCapabilities?.semanticTokensProvider?.legend;
  if (!tokens || !legend) return;
  const marks: Range<Decoration>[] = [];
  let [line, character] = [0, 0];
  for (let at = 0; at < tokens.data.length; at += NUMBERS_PER_TOKEN) {
    const [down = 0, right = 0, length = 0, , bits = 0] = tokens.data.slice(
      at,
      at + NUMBERS_PER_TOKEN,
    );
    [line, character] = down ? [line + down, right] : [line, character + right];
    const from = offsetOf(doc, { line, character });
    // The modifiers name the exact kind, and say whether the cell is dead.
    const kinds = legend.tokenModifiers.filter((_, bit) => bits & (1 << bit));
    marks.push(mark(kinds, from, from + length));
  }
  exact.show(view, Decoration.set(marks));
}
