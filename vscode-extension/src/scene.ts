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

/** A stack or the tape. `values` are some of `length`, from the index `first`. */
export interface Memory {
  name: string;
  first: number;
  length: number;
  values: string[];
  pointer: number | null;
  isCurrent: boolean;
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
  memory: Memory[];
}

/** The body of the debug adapter's `al/board` event. */
export interface PausedScene extends Scene {
  source: { path: string };
  tabWidth: number;
  cell: Cell;
  written: number;
  output: { start: number; text: string };
  reached: number;
  reason: string;
  stale: string | null;
  replayed: { differsAt: number | null } | null;
}

/** `file` is null for the program itself, or else a library. */
export interface FileCell {
  file: string | null;
  cell: Cell;
}

interface Waypoint extends FileCell {
  value: string;
  /** The way from here to where the value was used. */
  path: { from: Cell; to: Cell; file: string | null }[];
}

/** The answer to `al/origin`. `from` is null until the node has been opened. */
export interface OriginNode extends Waypoint {
  id: number;
  label: string;
  kind: string;
  tick: number;
  source: { name: string };
  line: number;
  column: number;
  from: OriginNode[] | null;
}

/** What is drawn of an origin tree. */
export type LitPath = (Waypoint & { isChosen: boolean })[];
