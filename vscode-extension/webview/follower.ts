/** Shows where the debugger stands, and hands it the controls. */

import type { DebugAction, Debugging } from '../src/boardView/messages';
import { OUTPUT_SHOWN } from './frameCache';
import { tell } from './messaging';
import { type Moment, prefersStillness, type Source, STEP_MS } from './source';

export class Follower implements Source {
  isPlaying = true;
  moment: Moment | undefined;

  update(debugging: Debugging): void {
    this.isPlaying = debugging.state !== 'paused';
    if (debugging.state !== 'paused') return;
    const { scene, output } = debugging;
    this.moment = {
      scene,
      output: output.slice(-OUTPUT_SHOWN),
      before: this.moment?.scene,
      trail: [],
      phase: prefersStillness.matches ? 1 : 0,
      stop: { context: scene.focus, cell: scene.cell },
    };
  }

  advance(elapsed: number): boolean {
    if (!this.moment) return false;
    this.moment.phase = Math.min(1, this.moment.phase + elapsed / STEP_MS);
    return this.moment.phase < 1;
  }

  togglePlay(): void {
    tell({ type: 'debug', action: this.isPlaying ? 'pause' : 'continue' });
  }

  step(): void {
    this.move('stepInto');
  }

  stepBack(): void {
    this.move('stepBack');
  }

  restart(): void {
    this.move('reverseContinue');
  }

  private move(action: DebugAction): void {
    if (!this.isPlaying) tell({ type: 'debug', action });
  }
}
