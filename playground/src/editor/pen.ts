/** Draw mode. Keys go to the server's pen, which says what to write and where it is afterwards. */

import { type Extension, Prec, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, keymap, layer, RectangleMarker } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Cell } from '../../../vscode-extension/src/scene';
import { Emitter } from '../events';
import { complain, notify } from '../notices';
import type { Connection } from './connection';
import { cellOf, changesOf, offsetOfCell } from './edits';

// The history joins such an edit to the one before it, so that a stroke is undone at once.
const GOES_ON = 'input.type.compose';

interface Tip {
  cell: Cell;
  heading: string;
}

interface Drawn extends Tip {
  edits: lsp.TextEdit[];
  pen: string;
  notice: string;
}

/** A key of `al.draw`, or something to do once the keys before it are drawn. */
type Step = string | (() => unknown);

const ARROWS = ['Up', 'Down', 'Left', 'Right'];
const moveTip = StateEffect.define<Tip | undefined>();
/** Undefined outside draw mode. */
const tip = StateField.define<Tip | undefined>({
  create: () => undefined,
  update(current, { effects, selection, state }) {
    const moved = effects.findLast((effect) => effect.is(moveTip));
    if (moved) return moved.value;
    // Undo, or a click on the board, has moved the cursor.
    return current && selection
      ? { ...current, cell: cellOf(state, selection.main.head) }
      : current;
  },
  provide: (field) =>
    EditorView.editorAttributes.from(field, (each) => ({ class: each ? 'al-drawing' : '' })),
});

export class Pen {
  readonly toggled = new Emitter<boolean>();

  private waiting: Step[] = [];
  private isBusy = false;
  private startsStroke = true;
  /** What backspace retraces. It fits only the text and the tip that it was made for. */
  private trail: { pen: string; doc: Text; tip: Tip | undefined } | undefined;
  /** Where the pen stood after a completion that needed no Enter. Habit may still add one. */
  private unconfirmed: Tip | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly connection: Connection,
  ) {}

  get isDown(): boolean {
    return this.view.state.field(tip, false) !== undefined;
  }

  /** Undefined outside draw mode. */
  get cell(): Cell | undefined {
    return this.view.state.field(tip, false)?.cell;
  }

  toggle(): void {
    const { state } = this.view;
    const start = { cell: cellOf(state, state.selection.main.head), heading: 'right' };
    this.view.dispatch({ effects: moveTip.of(this.isDown ? undefined : start) });
    this.view.focus();
    this.toggled.emit(this.isDown);
  }

  /** False outside draw mode, so that the key does what it usually does. */
  press(...steps: Step[]): boolean {
    if (!this.isDown) return false;
    this.waiting.push(...steps);
    if (!this.isBusy) void this.drawWaitingKeys();
    return true;
  }

  type(text: string): boolean {
    return this.press(...[...text].map((each) => (each === '\n' ? 'enter' : each)));
  }

  /** Writes a completion and goes on from it. For a step of `press`, so that no key overtakes it. */
  async drawCompletion(edits: lsp.TextEdit[], { isConfirmed = true } = {}): Promise<void> {
    const { view, trail } = this;
    const { doc } = view.state;
    this.write(edits);
    if (trail?.doc === doc) trail.doc = view.state.doc;
    await this.draw(['completed']);
    if (!isConfirmed) this.unconfirmed = view.state.field(tip);
  }

  extension(): Extension {
    const bindings = {
      Escape: () => this.toggle(),
      Enter: 'enter',
      Backspace: 'backspace',
      Delete: 'delete',
      'Shift-Tab': 'fork',
      ...Object.fromEntries(
        ARROWS.flatMap((way) => [
          [`Arrow${way}`, `move-${way.toLowerCase()}`],
          [`Ctrl-Arrow${way}`, `turn-${way.toLowerCase()}`],
          [`Shift-Arrow${way}`, `turn-${way.toLowerCase()}`],
        ]),
      ),
    };
    const keys = Object.entries(bindings).map(([key, step]) => ({
      key,
      run: () => this.press(step),
    }));
    return [
      tip,
      marker,
      overhang,
      Prec.high(keymap.of(keys)),
      EditorView.inputHandler.of((_view, _from, _to, text) => this.type(text)),
      EditorView.domEventHandlers({
        paste: (event) => this.press(`paste:${event.clipboardData?.getData('text/plain') ?? ''}`),
        mousedown: (event) => this.isDown && event.button === 0 && this.pointAt(event),
      }),
    ];
  }

  /** Any cell can be clicked, even one beyond the end of its row. */
  private pointAt({ clientX, clientY }: MouseEvent): true {
    const { left, top, width, height } = cellGrid(this.view);
    const cell: Cell = [
      Math.max(0, Math.floor((clientY - top) / height)),
      Math.max(0, Math.floor((clientX - left) / width)),
    ];
    this.show({ cell, heading: this.view.state.field(tip)?.heading ?? 'right' });
    this.view.focus();
    return true;
  }

  private async drawWaitingKeys(): Promise<void> {
    this.isBusy = true;
    try {
      while (this.waiting.length && this.isDown) await this.takeNextSteps();
    } catch (error) {
      complain(error);
    }
    this.waiting = [];
    this.isBusy = false;
  }

  private async takeNextSteps(): Promise<unknown> {
    const { waiting, unconfirmed } = this;
    this.unconfirmed = undefined;
    if (waiting[0] === 'enter' && unconfirmed === this.view.state.field(tip))
      return waiting.shift();
    const stop = waiting.findIndex((step) => typeof step !== 'string' || endsStroke(step));
    const steps = waiting.splice(0, stop < 0 ? Infinity : Math.max(stop, 1));
    const [first] = steps;
    return typeof first === 'function' ? first() : this.draw(steps as string[]);
  }

  private async draw(keys: string[]): Promise<void> {
    const { view } = this;
    const [doc, from] = [view.state.doc, view.state.field(tip)];
    const trail = this.trail?.doc === doc && this.trail.tip === from ? this.trail : undefined;
    const start = trail ? { pen: trail.pen } : { position: from?.cell, heading: from?.heading };
    const drawn = await this.connection.execute<Drawn>('al.draw', { keys, ...start });
    if (view.state.doc !== doc || !this.isDown) return;
    this.startsStroke ||= !trail;
    if (drawn.edits.length) this.write(drawn.edits);
    this.startsStroke ||= keys.some(endsStroke);
    this.show({ cell: drawn.cell, heading: drawn.heading });
    this.trail = { pen: drawn.pen, doc: view.state.doc, tip: view.state.field(tip) };
    if (drawn.notice) notify(drawn.notice);
  }

  private write(edits: lsp.TextEdit[]): void {
    const userEvent = this.startsStroke ? 'draw' : GOES_ON;
    this.view.dispatch({ changes: changesOf(this.view.state.doc, edits), userEvent });
    this.startsStroke = false;
  }

  private show(moved: Tip): void {
    const selection = { anchor: offsetOfCell(this.view.state, moved.cell) };
    this.view.dispatch({ effects: moveTip.of(moved), selection, scrollIntoView: true });
  }
}

function endsStroke(key: string): boolean {
  return key === 'enter' || key === 'fork' || key.startsWith('move-');
}

/** Where the first cell is on the screen, and the size of each. */
function cellGrid(view: EditorView) {
  const line = view.contentDOM.querySelector('.cm-line') ?? view.contentDOM;
  const indent = Number.parseFloat(getComputedStyle(line).paddingLeft);
  const left = view.contentDOM.getBoundingClientRect().left + indent;
  const { documentTop: top, defaultCharacterWidth: width, defaultLineHeight: height } = view;
  return { left, top, width, height };
}

/** Tells a row's live values how many cells past its end the pen is, so that they keep clear. */
const overhang = EditorView.decorations.compute([tip, 'doc'], (state) => {
  const cell = state.field(tip)?.cell;
  if (!cell || cell[0] >= state.doc.lines) return Decoration.none;
  const { from, to } = state.doc.line(cell[0] + 1);
  const cells = cell[1] - cellOf(state, to)[1];
  if (cells <= 0) return Decoration.none;
  const attributes = { style: `--pen-overhang: ${cells}` };
  return Decoration.set(Decoration.line({ attributes }).range(from));
});

/** It is drawn over the text, since the pen may be where there is none. */
const marker = layer({
  above: true,
  update: ({ startState, state }) => startState.field(tip) !== state.field(tip),
  markers(view) {
    const shown = view.state.field(tip);
    if (!shown) return [];
    const { left, top, width, height } = cellGrid(view);
    const { scrollDOM } = view;
    const frame = scrollDOM.getBoundingClientRect();
    const x = left - frame.left + scrollDOM.scrollLeft + shown.cell[1] * width;
    const y = top - frame.top + scrollDOM.scrollTop + shown.cell[0] * height;
    return [new RectangleMarker(`al-pen al-pen-${shown.heading}`, x, y, width, height)];
  },
});
