/** Shows where the debugger stands, and hands it the controls. */

import type { DebugAction, Debugging } from '../src/boardView/messages';
import { type RunNotice, runNotice } from '../src/runNotice';
import { post } from './messaging';
import { type Moment, prefersReducedMotion, type Source, STEP_MS } from './source';

export class Follower implements Source {
  isPlaying = true;
  moment: Moment | undefined;
  extent: Source['extent'];
  notice: RunNotice | undefined;
  /** The jump that the debugger is making, and where the slider has got to meanwhile. */
  private jumping: { sent: number; wanted: number } | undefined;

  get tick(): number {
    return this.jumping?.wanted ?? this.moment?.scene.tick ?? 0;
  }

  update(debugging: Debugging): void {
    this.isPlaying = debugging.state !== 'paused';
    if (debugging.state !== 'paused') return;
    const { scene } = debugging;
    const { extent, jumping } = this;
    const isKnownEnd = extent?.hasEnded === true && extent.reached === scene.reached;
    this.extent = { reached: scene.reached, hasEnded: scene.reason === 'end' || isKnownEnd };
    this.notice = runNotice(scene);
    this.jumping = undefined;
    if (jumping && jumping.wanted !== jumping.sent) this.jump(jumping.wanted);
    this.moment = {
      scene,
      output: scene.output.text,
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

  /** One at a time, so that a drag does not queue up a stop for every tick that it passes. */
  jump(tick: number): void {
    if (!this.jumping) post({ type: 'seek', tick });
    this.jumping = { sent: this.jumping?.sent ?? tick, wanted: tick };
  }

  togglePlay(): void {
    post({ type: 'debug', action: this.isPlaying ? 'pause' : 'continue' });
  }

  race(): void {
    this.move('continue');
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
