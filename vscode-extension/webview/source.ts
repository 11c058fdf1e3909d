/** What the controls drive and the stage shows: the view's own player, or the debugger. */

import type { Ending } from '../src/boardView/messages';
import type { Placed, Scene } from '../src/scene';

export const prefersReducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
export const STEP_MS = 320;

export interface Moment {
  scene: Scene;
  output: string;
  /** The scene that was shown last. Cells that have flipped since are animated from it. */
  before: Scene | undefined;
  /** The scenes of the ticks just gone, newest first. */
  trail: Scene[];
  /** How far the movement into this scene has come, from 0 to 1. */
  phase: number;
  /** A GIF has few frames, so beams move evenly, and pays for each pixel, so little else does. */
  isFilmed?: boolean;
  ending?: Ending;
  /** Where the debugger stands. */
  stop?: Placed;
}

export interface Source {
  readonly isPlaying: boolean;
  /** Moves on by this many milliseconds, and says whether it has further to go by itself. */
  advance(elapsed: number): boolean;
  readonly moment: Moment | undefined;
  /** The tick that is wanted. `moment` lags behind while its frame is on the way. */
  readonly tick: number;
  /** How far the run is known to go, and whether it ends there. */
  readonly extent: { reached: number; hasEnded: boolean } | undefined;
  /** Pauses at a tick. */
  jump(tick: number): void;
  togglePlay(): void;
  /** Runs on at full speed, to the end or a breakpoint. */
  race(): void;
  step(): void;
  stepBack(): void;
  restart(): void;
}
