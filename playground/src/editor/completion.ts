/** Completion. The library's own would give every item the same range, and so shift the row. */

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  completionStatus,
  type Completion as Option,
  startCompletion,
} from '@codemirror/autocomplete';
import { LSPPlugin } from '@codemirror/lsp-client';
import { type Extension, Prec, type Text } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { make } from '../dom';
import { notify } from '../notices';
import type { Connection } from './connection';
import { changesOf, offsetOf, positionOf } from './edits';
import type { Pen } from './pen';

type Item = lsp.CompletionItem & { textEdit: lsp.TextEdit };

const KEYWORD = 14;
const ASKED = { triggerKind: 1 };
const IN_A_CALL = { triggerKind: 2, triggerCharacter: '!' };

export class Completion {
  /** The open list, if it is one of blocks. Typing then searches it, and so shifts no row. */
  private search: { query: string; items: Item[] } | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly connection: Connection,
    private readonly pen: Pen,
  ) {}

  extension(): Extension {
    const keys = [
      { key: 'Ctrl-Space', run: () => this.pen.press('reach', () => this.completeAtPen()) },
      { key: 'Backspace', run: () => this.shortenQuery() },
    ];
    return [
      Prec.highest(keymap.of(keys)),
      Prec.high(EditorView.inputHandler.of((_view, _from, _to, text) => this.extendQuery(text))),
      autocompletion({
        override: [(context) => this.list(context)],
        icons: false,
        interactionDelay: 0,
      }),
    ];
  }

  private async completeAtPen(): Promise<void> {
    const [first, second] = await this.itemsAt(this.view.state.selection.main.head, ASKED);
    if (second) startCompletion(this.view);
    else if (first) await this.pen.drawCompletion(editsOf(first), { isConfirmed: false });
    else notify('There is nothing to complete here.');
  }

  private async itemsAt(offset: number, context: object): Promise<Item[]> {
    const { doc } = this.view.state;
    const params = { position: positionOf(doc, offset), context };
    const items = await this.connection.ask<Item[]>('textDocument/completion', params);
    const typed = (item: Item) => doc.sliceString(offsetOf(doc, item.textEdit.range.start), offset);
    // The server offers every name, but only the blocks that fit.
    return items?.filter((item) => isBlock(item) || item.filterText?.startsWith(typed(item))) ?? [];
  }

  private async list(context: CompletionContext): Promise<CompletionResult | null> {
    const { state, pos, explicit } = context;
    this.search = undefined;
    if (!explicit && !context.matchBefore(/![\w.]*/)) return null;
    const items = await this.itemsAt(pos, explicit ? ASKED : IN_A_CALL);
    if (context.aborted) return null;
    const search = { query: '', items };
    if (explicit && items.filter(isBlock).length > 1) this.search = search;
    const narrowed = (): CompletionResult => ({
      from: pos,
      filter: false,
      options: matching(items, search.query).map((item) => ({
        ...this.optionFor(item, state.doc),
        section: search.query ? `Search: ${search.query}` : undefined,
      })),
      update: (_result, _from, _to, later) => (later.state.doc === state.doc ? narrowed() : null),
    });
    return narrowed();
  }

  private optionFor(item: Item, offeredFor: Text): Option {
    const { view, pen } = this;
    const { label, detail, documentation, textEdit } = item;
    const draw = () => view.state.doc === offeredFor && pen.drawCompletion(editsOf(item));
    return {
      label,
      detail,
      info() {
        const html = documentation && LSPPlugin.get(view)?.docToHTML(documentation);
        return html ? make('div', { className: 'cm-lsp-documentation', innerHTML: html }) : null;
      },
      apply() {
        closeCompletion(view);
        if (pen.press(draw) || view.state.doc !== offeredFor) return;
        const start = offsetOf(offeredFor, textEdit.range.start);
        view.dispatch({
          changes: changesOf(offeredFor, editsOf(item)),
          selection: { anchor: start + textEdit.newText.trimEnd().length },
          userEvent: 'input.complete',
        });
      },
    };
  }

  private get openSearch() {
    return completionStatus(this.view.state) === 'active' ? this.search : undefined;
  }

  /** What matches no block was meant for the program, and goes there. */
  private extendQuery(text: string): boolean {
    const { view, openSearch: search } = this;
    if (!search) return false;
    search.query += text;
    if (matching(search.items, search.query).length) return this.refreshList();
    closeCompletion(view);
    if (!this.pen.type(search.query)) {
      view.dispatch(view.state.replaceSelection(search.query), { userEvent: 'input.type' });
    }
    return true;
  }

  private shortenQuery(): boolean {
    const search = this.openSearch;
    if (!search?.query) return false;
    search.query = search.query.replace(/.$/u, '');
    return this.refreshList();
  }

  /** The library asks a list for an update whenever it sees typing. */
  private refreshList(): true {
    this.view.dispatch({ userEvent: 'input.type' });
    return true;
  }
}

function isBlock({ kind }: Item): boolean {
  return kind === KEYWORD;
}

function editsOf({ textEdit, additionalTextEdits = [] }: Item): lsp.TextEdit[] {
  return [textEdit, ...additionalTextEdits];
}

/** First the block with that symbol, then those with a word that begins so. */
function matching(items: Item[], query: string): Item[] {
  const hasWord = ({ label, detail = '' }: Item) =>
    [label, ...`${label} ${detail}`.split(/[^\p{L}\p{N}]+/u)].some((word) =>
      word.toLowerCase().startsWith(query.toLowerCase()),
    );
  return [...new Set([...items.filter(({ label }) => label === query), ...items.filter(hasWord)])];
}
