/** The clock that plays a run from its cached frames. */

import { type FrameCache, TRAIL_TICKS } from './frameCache';
import { type Moment, prefersReducedMotion, type Source, STEP_MS } from './source';

export const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 250, 1000];
// Any faster, and a beam would have too few screen refreshes to be seen travelling.
const MAX_ANIMATED_SPEED = 15;
const READ_AHEAD_TICKS = 16;

export class Player implements Source {
  speed = 4;
  isPlaying = false;
  moment: Moment | undefined;
  cache: FrameCache | undefined;
  tick = 0;
  private phase = 1;

  /** A paused run stays at its tick, to show what an edit changes there. Others start again. */
  load(cache: FrameCache | undefined, isNewProgram: boolean): void {
    const startsAgain = isNewProgram || this.isPlaying || this.isAtEnd;
    this.cache?.close();
    this.cache = cache;
    if (isNewProgram || !cache) this.moment = undefined;
    if (startsAgain) {
      this.seek(0);
      this.isPlaying = !prefersReducedMotion.matches;
    }
  }

  get extent(): Source['extent'] {
    return this.cache && { reached: this.cache.reached, hasEnded: this.cache.ending !== null };
  }

  jump(tick: number): void {
    this.isPlaying = false;
    this.seek(tick);
  }

  togglePlay(): void {
    this.isPlaying = !this.isPlaying;
    // Play is also the way to try again after a request has failed.
    if (this.cache) this.cache.failure = undefined;
    if (this.isPlaying && this.isAtEnd) this.seek(0);
  }

  step(): void {
    this.isPlaying = false;
    if (!this.isAtEnd) this.moveTo(this.tick + 1, 0);
  }

  stepBack(): void {
    this.isPlaying = false;
    // Beams do not fly again, but mirrors still turn back.
    if (this.tick > 0) this.moveTo(this.tick - 1, 0.6);
  }

  restart(): void {
    this.seek(0);
  }

  private seek(tick: number): void {
    this.moveTo(tick, 1);
  }

  advance(elapsed: number): boolean {
    const { cache } = this;
    if (!cache) return false;
    this.tick = Math.min(this.tick, cache.lastTick);
    if (cache.failure) this.isPlaying = false;
    const isUnderWay = cache.at(this.tick) !== undefined && this.runClock(cache, elapsed);
    cache.prepare(this.tick, READ_AHEAD_TICKS + (this.isPlaying ? Math.floor(this.speed / 2) : 0));
    this.show(cache);
    return isUnderWay;
  }

  private get isAtEnd(): boolean {
    return this.cache !== undefined && this.tick >= this.cache.lastTick;
  }

  private moveTo(tick: number, phase: number): void {
    this.tick = tick;
    this.phase = phase;
  }

  private runClock(cache: FrameCache, elapsed: number): boolean {
    this.phase += this.isPlaying ? (elapsed * this.speed) / 1000 : elapsed / STEP_MS;
    while (this.isPlaying && this.phase >= 1 && cache.at(this.tick + 1)) {
      this.moveTo(this.tick + 1, this.phase - 1);
    }
    if (this.phase < 1) return true;
    this.phase = 1;
    if (this.isAtEnd) this.isPlaying = false;
    return false;
  }

  private show(cache: FrameCache): void {
    const frame = cache.at(this.tick);
    if (!frame) return;
    const shown = this.moment;
    const isStill =
      prefersReducedMotion.matches || (this.isPlaying && this.speed > MAX_ANIMATED_SPEED);
    const earlier = Array.from({ length: TRAIL_TICKS }, (_, age) => cache.at(this.tick - age - 1));
    this.moment = {
      ...frame,
      before: shown?.scene === frame.scene ? shown.before : shown?.scene,
      trail: earlier.flatMap((each) => each?.scene ?? []),
      phase: isStill ? 1 : this.phase,
      ending: (this.isAtEnd && cache.ending) || undefined,
    };
  }
}
