/** What the server, the host and the view tell each other. See docs/board-view.md. */

import type { Cell, FileCell, LitPath, PausedScene, Scene, Span } from '../scene';
import type { ProgramTest, RunInput } from '../testing/protocol';

export interface FileLayout {
  rows: string[];
  tabWidth: number;
  tokens: [...span: Span, kind: string, dead: boolean][];
}

export interface Layout extends FileLayout {
  version: number;
  functions: { first: Cell; last: Cell }[];
  hasLibraries: boolean;
  libraries: (FileLayout & { file: string })[];
  errors: { span: Span; message: string }[];
}

export interface Ending {
  status: 'finished' | 'error' | 'limit';
  exitCode: string;
  message: string;
  context: number;
  cell: Cell | null;
}

/** How far the run is known to go. With an ending, that is its length. */
export interface Extent {
  reached: number;
  ending: Ending | null;
}

export interface Run extends Partial<RunInput> {
  version: number;
}

/** What the user has typed for a program. It is kept while a test feeds the view. */
export interface OwnInput {
  stdin: string;
  args: string;
  replacesTest: boolean;
}

export interface Feed {
  uri: string;
  tests: Pick<ProgramTest, 'name' | 'isSelected' | 'stdin' | 'args'>[];
  own: OwnInput;
}

export type FeedRequest =
  | { type: 'keepInput'; uri: string; own: OwnInput }
  | { type: 'selectTest'; uri: string; test: string }
  | { type: 'saveTest'; uri: string; input: RunInput };

/** A stretch that some beam travels during the run. The protocol calls these `tracks`. */
export type BeamPath = [from: Cell, to: Cell];

/** One that `isIgnored` is drawn, but the view's own player does not stop there. */
export type CellBreakpoint = FileCell & { isIgnored?: boolean };

export interface Batch extends Extent {
  output: string;
  frames: (Scene & { printed: string; isAtBreakpoint: boolean })[];
}

type FramesFrom = Run & { start: number; focus: number; breakpoints: FileCell[] };

export interface Requests {
  'al/frames': { params: FramesFrom & { count: number }; result: Batch };
  'al/advance': { params: FramesFrom; result: Batch };
  'al/survey': { params: Run; result: Extent & { tracks: BeamPath[] } };
}

export type DebugAction = 'continue' | 'pause' | 'stepInto' | 'stepBack' | 'reverseContinue';

export type Debugging = { state: 'off' | 'running' } | { state: 'paused'; scene: PausedScene };

export type CellAction = 'why' | 'breakpoint' | 'runTo' | 'dropIn';

/** The tick that is shown. With no `input`, it is the selected test's run or the debugger's. */
export interface Played {
  tick: number;
  input?: RunInput;
}

export type PictureKind = 'png' | 'gif';

/** What VS Code keeps of the view while the window reloads. */
export interface SavedState {
  uri: string;
}

export type ToView =
  | { type: 'layout'; uri: string; layout: Layout }
  | { type: 'feed'; feed: Feed }
  | { type: 'unavailable'; message: string }
  | { type: 'debugging'; debugging: Debugging }
  | { type: 'origin'; path: LitPath }
  | { type: 'breakpoints'; cells: CellBreakpoint[] }
  | { type: 'run'; to?: FileCell }
  | { type: 'stop' }
  | { type: 'goTo'; tick: number }
  | { type: 'export'; kind: PictureKind }
  | { type: 'answer'; id: number; result: unknown }
  | { type: 'refusal'; id: number; message: string };

export type FromView =
  | FeedRequest
  | { type: 'ready' }
  | { type: 'request'; id: number; method: keyof Requests; params: Run }
  | { type: 'cancel'; id: number }
  | ({ type: 'select' } & FileCell)
  | ({ type: 'cell'; action: CellAction; played?: Played } & FileCell)
  | { type: 'whyPrinted'; played: Played; bytesBack: number }
  | { type: 'racing'; isRacing: boolean }
  | { type: 'picture'; kind: PictureKind; bytes: Uint8Array }
  | { type: 'seek'; tick: number }
  | { type: 'debug'; action: DebugAction };
