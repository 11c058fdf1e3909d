/** The board at one tick, as the Python side sends it. docs/debugger.md describes each field. */

export type Cell = [row: number, column: number];
export type Span = [row: number, column: number, width: number];

export interface Placed {
  context: number;
  cell: Cell;
}

export interface CellState extends Placed {
  values: string[];
}

export interface Beam {
  context: number;
  from: Cell;
  to: Cell;
  value: string;
  lost: boolean;
}

export interface Context {
  id: number;
  label: string;
  caller: number | null;
  file: string | null;
}

export interface Scene {
  tick: number;
  focus: number;
  liveContexts: number;
  contexts: Context[];
  active: CellState[];
  waiting: CellState[];
  flips: (Placed & { symbol: string })[];
  fired: (Placed & { effect: string })[];
  beams: Beam[];
  wires: { context: number; span: Span }[];
  mishaps: (Placed & { message: string })[];
}

/** The body of the debug adapter's `al/board` event. */
export interface PausedScene extends Scene {
  source: { path: string };
  tabWidth: number;
  cell: Cell;
  written: number;
}
