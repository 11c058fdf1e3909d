/** A layout as pieces to draw. How a piece looks depends only on its token and its neighbours. */

import type { Layout } from '../src/boardView/messages';
import type { Cell } from '../src/scene';

export const UP = 1;
export const LEFT = 2;
export const RIGHT = 4;
export const DOWN = 8;
export const SIDES = [
  { side: UP, opposite: DOWN, rows: -1, columns: 0 },
  { side: LEFT, opposite: RIGHT, rows: 0, columns: -1 },
  { side: RIGHT, opposite: LEFT, rows: 0, columns: 1 },
  { side: DOWN, opposite: UP, rows: 1, columns: 0 },
];

const ALL_SIDES = UP | LEFT | RIGHT | DOWN;
const STRAIGHT_WIRES: Record<string, number> = { '-': LEFT | RIGHT, '|': UP | DOWN };
/** Kinds whose cells run together as a word, and the word that each is part of. */
const WORDS: Record<string, string> = { call: 'call', string: 'text', slot: 'name', wall: 'name' };

export interface Piece {
  symbol: string;
  kind: string;
  dead: boolean;
  /** The sides on which it runs on into a neighbour. */
  joins: number;
}

/** In cells. `bottom` and `right` are just outside. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export class Board {
  readonly bounds: Area;
  private readonly rows: (Piece | undefined)[][];

  /** `file` is null for the program itself, or else a library. */
  constructor(
    readonly layout: Layout,
    readonly file: string | null = null,
  ) {
    this.rows = layout.rows.map((row) =>
      Array.from(row, (symbol) =>
        symbol.trim() ? { symbol, kind: 'plain', dead: false, joins: 0 } : undefined,
      ),
    );
    for (const [row, column, width, kind, dead] of layout.tokens) {
      for (let each = column; each < column + width; each++) {
        const piece = this.at(row, each);
        if (kind === 'comment') this.remove(row, each);
        else if (piece) Object.assign(piece, { kind, dead });
      }
    }
    // A function is drawn as a panel, whose corners stand in for the written ones.
    for (const { first, last } of layout.functions) {
      for (const row of [first[0], last[0]]) {
        for (const column of [first[1], last[1]]) {
          if (this.at(row, column)?.kind === 'wall') this.remove(row, column);
        }
      }
    }
    this.bounds = this.joinAndMeasure();
  }

  at(row: number, column: number): Piece | undefined {
    return this.rows[row]?.[column];
  }

  forEachIn(area: Area, visit: (piece: Piece, row: number, column: number) => void): void {
    for (let row = Math.max(0, area.top); row < Math.min(area.bottom, this.rows.length); row++) {
      const pieces = this.rows[row] ?? [];
      const end = Math.min(area.right, pieces.length);
      for (let column = Math.max(0, area.left); column < end; column++) {
        const piece = pieces[column];
        if (piece) visit(piece, row, column);
      }
    }
  }

  private remove(row: number, column: number): void {
    const pieces = this.rows[row];
    if (pieces?.[column]) pieces[column] = undefined;
  }

  private joinAndMeasure(): Area {
    const far = Number.POSITIVE_INFINITY;
    const bounds = { top: far, left: far, bottom: 0, right: 0 };
    const include = (row: number, column: number) => {
      bounds.top = Math.min(bounds.top, row);
      bounds.left = Math.min(bounds.left, column);
      bounds.bottom = Math.max(bounds.bottom, row + 1);
      bounds.right = Math.max(bounds.right, column + 1);
    };
    this.forEachIn({ top: 0, left: 0, bottom: far, right: far }, (piece, row, column) => {
      include(row, column);
      for (const { side, opposite, rows, columns } of SIDES) {
        const neighbour = this.at(row + rows, column + columns);
        if (runsOn(piece, side, neighbour, opposite)) piece.joins |= side;
      }
    });
    for (const { first, last } of this.layout.functions) {
      include(...first);
      include(...last);
    }
    return bounds.bottom ? bounds : { top: 0, left: 0, bottom: 1, right: 1 };
  }
}

/** The program's board and those of its libraries, by file. */
export function boardsOf(layout: Layout): Map<string | null, Board> {
  const libraries = layout.libraries.map(
    (library) => new Board({ ...layout, ...library, functions: [], errors: [] }, library.file),
  );
  return new Map([new Board(layout), ...libraries].map((board) => [board.file, board]));
}

export function contains(area: Area, [row, column]: Cell): boolean {
  return row >= area.top && row < area.bottom && column >= area.left && column < area.right;
}

/** Whether any of the box with these opposite corners is in the area. */
export function overlaps(area: Area, a: Cell, b: Cell): boolean {
  return (
    Math.max(a[0], b[0]) >= area.top &&
    Math.min(a[0], b[0]) < area.bottom &&
    Math.max(a[1], b[1]) >= area.left &&
    Math.min(a[1], b[1]) < area.right
  );
}

function runsOn(piece: Piece, side: number, other: Piece | undefined, opposite: number): boolean {
  if (piece.kind === 'wire') {
    const straight = STRAIGHT_WIRES[piece.symbol];
    if (straight) return (straight & side) !== 0;
    return other !== undefined && ((STRAIGHT_WIRES[other.symbol] ?? ALL_SIDES) & opposite) !== 0;
  }
  const word = WORDS[piece.kind];
  return (side === LEFT || side === RIGHT) && !!word && word === WORDS[other?.kind ?? ''];
}
