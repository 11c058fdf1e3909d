/** Shows where the debugger stands, and hands it the controls. */

import type { DebugAction, Debugging } from '../src/boardView/messages';
import { MAX_OUTPUT_SHOWN } from './frameCache';
import { post } from './messaging';
import { type Moment, prefersReducedMotion, type Source, STEP_MS } from './source';

export class Follower implements Source {
  isPlaying = true;
  moment: Moment | undefined;

  update(debugging: Debugging): void {
    this.isPlaying = debugging.state !== 'paused';
    if (debugging.state !== 'paused') return;
    const { scene, output } = debugging;
    this.moment = {
      scene,
      output: output.slice(-MAX_OUTPUT_SHOWN),
      before: this.moment?.scene,
      trail: [],
      phase: prefersReducedMotion.matches ? 1 : 0,
      stop: { context: scene.focus, cell: scene.cell },
    };
  }

  advance(elapsed: number): boolean {
    if (!this.moment) return false;
    this.moment.phase = Math.min(1, this.moment.phase + elapsed / STEP_MS);
    return this.moment.phase < 1;
  }

  togglePlay(): void {
    post({ type: 'debug', action: this.isPlaying ? 'pause' : 'continue' });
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
    if (!this.isPlaying) post({ type: 'debug', action });
  }
}
