/** The text editor. It is in a shadow root, where its styles need no inline element. */

import { defaultKeymap, history, historyKeymap, insertNewline } from '@codemirror/commands';
import { lintKeymap } from '@codemirror/lint';
import {
  formatKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  renameKeymap,
} from '@codemirror/lsp-client';
import { EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Cell } from '../../../vscode-extension/src/scene';
import { assetUrl, element, formatCount, make } from '../dom';
import type { Downloads } from '../python/protocol';
import type { Desk } from '../work/desk';
import { byteCount } from '../work/work';
import { colours, refreshColours } from './colours';
import { Completion } from './completion';
import { Connection } from './connection';
import { cellOf, offsetOfCell, positionOfCell, rangeOf } from './edits';
import { Pen } from './pen';

// Indenting would move a row that the user did not ask to move.
const KEYS = [
  { key: 'Enter', run: insertNewline },
  ...defaultKeymap.filter(({ key = '' }) => !/^(Mod-Enter|Mod-[[\]/]|Mod-Alt-\\)$/.test(key)),
  ...historyKeymap,
  ...lintKeymap.filter(({ key }) => key === 'F8'),
  ...formatKeymap,
  ...renameKeymap,
  ...jumpToDefinitionKeymap,
];

const hasOnScreenKeyboard = matchMedia('(pointer: coarse)');

export class Editor {
  readonly view: EditorView;
  readonly connection: Connection;
  readonly pen: Pen;
  /** For each work that is opened from now on. */
  readonly extensions: Extension[] = [];

  private readonly completion: Completion;

  constructor(
    private readonly desk: Desk,
    downloads: Promise<Downloads>,
    fail: (reason: string) => void,
  ) {
    const root = element('editor').attachShadow({ mode: 'open' });
    const onload = () => this.view.requestMeasure();
    root.append(make('link', { rel: 'stylesheet', href: assetUrl('editor.css'), onload }));
    this.view = new EditorView({ root, parent: root });
    this.connection = new Connection(this.view, desk, downloads, fail);
    this.pen = new Pen(this.view, this.connection);
    this.completion = new Completion(this.view, this.connection, this.pen);
    this.connection.checked.listen(() => refreshColours(this.view, this.connection));
    this.pen.toggled.listen(() => this.showFacts());
    desk.opened.listen(() => this.open());
    desk.chosen.listen(() => (desk.work.program ? this.focusQuietly() : this.view.focus()));
  }

  /** In draw mode the pen, which can go where the text's cursor cannot. */
  get cursor(): Cell {
    return this.pen.cell ?? cellOf(this.view.state, this.view.state.selection.main.head);
  }

  get selection(): lsp.Range {
    const { state } = this.view;
    const { cell } = this.pen;
    if (!cell || !state.selection.main.empty) return rangeOf(state.doc, state.selection.main);
    const position = positionOfCell(state, cell);
    return { start: position, end: position };
  }

  /** Takes the focus without calling up a phone's keyboard. */
  focusQuietly(): void {
    if (hasOnScreenKeyboard.matches) this.view.scrollDOM.focus({ preventScroll: true });
    else this.view.focus();
  }

  select(from: number, to = from): void {
    this.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
  }

  selectCell(cell: Cell): void {
    const from = offsetOfCell(this.view.state, cell);
    this.select(from, offsetOfCell(this.view.state, [cell[0], cell[1] + 1]));
  }

  private open(): void {
    const { work, language } = this.desk;
    const extensions = [
      this.connection.attach(),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      drawSelection(),
      history(),
      placeholder('Type a program, or draw one.'),
      EditorState.tabSize.of(language.tabWidth),
      EditorView.contentAttributes.of({ 'aria-label': `${language.name} program`, tabindex: '0' }),
      colours(language, this.connection),
      hoverTooltips(),
      this.completion.extension(),
      this.pen.extension(),
      this.extensions,
      keymap.of(KEYS),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.desk.change({ program: state.doc.toString() });
        if (docChanged || selectionSet) this.showFacts();
      }),
    ];
    this.view.setState(EditorState.create({ doc: work.program, extensions }));
    this.pen.toggled.emit(false);
  }

  private showFacts(): void {
    const [[row, column], bytes] = [this.cursor, byteCount(this.desk.work)];
    element('facts').textContent =
      `${row + 1}:${column + 1} · ${formatCount(bytes)} ${bytes === 1 ? 'byte' : 'bytes'}`;
  }
}
