/** The clock that plays a run from its cached frames, or races through it at full speed. */

import type { FileCell } from '../src/scene';
import { type FrameCache, TRAIL_TICKS } from './frameCache';
import { post } from './messaging';
import { type Moment, prefersReducedMotion, type Source, STEP_MS } from './source';

export const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 250, 1000];
// Any faster, and a beam would have too few screen refreshes to be seen travelling.
const MAX_ANIMATED_SPEED = 15;
const READ_AHEAD_TICKS = 16;
/** Where a race starts if a breakpoint at tick 0 is to count. */
const BEFORE_THE_START = -1;
// Any further out, and finding the same tick again would hold up every edit.
const MAX_KEPT_TICK = 200_000;
const MAX_KEPT_RACE_MS = 400;

interface Race {
  to: FileCell | undefined;
  stopped: AbortController;
}

export class Player implements Source {
  speed = 4;
  isPlaying = false;
  moment: Moment | undefined;
  cache: FrameCache | undefined;
  tick = 0;
  private phase = 1;
  private racing: Race | undefined;
  private racedMs = 0;
  /** Whether a race ended at this tick because of a breakpoint. */
  private wasHalted = false;
  /** Whether playing has come to this tick, and has yet to look for a breakpoint. */
  private isArriving = false;

  constructor(private readonly onChange: () => void) {}

  /** A paused run stays at its tick, to show what an edit changes there. Others start again. */
  load(cache: FrameCache | undefined, isNewProgram: boolean): void {
    const msToGetHere = (this.racedMs * this.tick) / (this.cache?.reached || 1);
    const isFarOut = this.tick > MAX_KEPT_TICK || msToGetHere > MAX_KEPT_RACE_MS;
    const startsAgain = isNewProgram || this.isPlaying || this.isAtEnd || isFarOut;
    this.cache?.close();
    this.cache = cache;
    this.racedMs = 0;
    this.wasHalted = false;
    if (isNewProgram || !cache) {
      this.moment = undefined;
      this.pause();
    }
    if (!startsAgain) return;
    this.rewind();
    if (this.racing) this.run(this.racing.to, BEFORE_THE_START);
    else this.isPlaying = !prefersReducedMotion.matches;
  }

  get isRacing(): boolean {
    return this.racing !== undefined;
  }

  get isAtBreakpoint(): boolean {
    return !this.isPlaying && (this.wasHalted || !!this.cache?.at(this.tick)?.isAtBreakpoint);
  }

  get extent(): Source['extent'] {
    return this.cache && { reached: this.cache.reached, hasEnded: this.cache.ending !== null };
  }

  jump(tick: number): void {
    this.pause();
    this.seek(tick);
  }

  pause(): void {
    this.isPlaying = this.isArriving = false;
    if (!this.racing) return;
    this.racing.stopped.abort();
    this.racing = undefined;
    post({ type: 'racing', isRacing: false });
  }

  togglePlay(): void {
    // Play is also the way to try again after a request has failed.
    if (this.cache) this.cache.failure = undefined;
    if (this.isPlaying) this.pause();
    else {
      this.isPlaying = true;
      if (this.isAtEnd) this.rewind();
    }
  }

  race(to?: FileCell): void {
    this.run(to, this.isAtEnd ? BEFORE_THE_START : this.tick);
  }

  raceFromTheStart(): void {
    this.run(undefined, BEFORE_THE_START);
  }

  step(): void {
    this.pause();
    if (!this.isAtEnd) this.moveTo(this.tick + 1, 0);
  }

  stepBack(): void {
    this.pause();
    // Beams do not fly again, but mirrors still turn back.
    if (this.tick > 0) this.moveTo(this.tick - 1, 0.6);
  }

  restart(): void {
    if (this.racing) this.pause();
    this.rewind();
  }

  private run(to: FileCell | undefined, start: number): void {
    if (!this.cache) return;
    if (this.racing) this.racing.stopped.abort();
    else post({ type: 'racing', isRacing: true });
    this.racing = { to, stopped: new AbortController() };
    this.isPlaying = true;
    this.cache.failure = undefined;
    this.seek(Math.max(0, start));
    void this.keepRacing(this.cache, this.racing, start);
  }

  /** It does not wait for animation frames, so it goes on while the view is hidden. */
  private async keepRacing(cache: FrameCache, { to, stopped }: Race, start: number) {
    for (let tick = start; !stopped.signal.aborted; tick = this.tick) {
      const began = performance.now();
      const frame = await cache.advance(tick, to, stopped.signal);
      if (stopped.signal.aborted) return;
      this.racedMs += performance.now() - began;
      if (frame) this.seek(frame.scene.tick);
      this.wasHalted = frame?.isAtBreakpoint === true;
      if (!frame || this.wasHalted || this.isAtEnd) this.pause();
      this.onChange();
    }
  }

  private rewind(): void {
    this.seek(0);
    this.isArriving = true;
  }

  private seek(tick: number): void {
    this.moveTo(tick, 1);
  }

  advance(elapsed: number): boolean {
    const { cache } = this;
    if (!cache) return false;
    this.tick = Math.min(this.tick, cache.lastTick);
    if (this.racing) {
      this.show(cache);
      return false;
    }
    if (cache.failure) this.pause();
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
    this.wasHalted = false;
  }

  private runClock(cache: FrameCache, elapsed: number): boolean {
    this.phase += this.isPlaying ? (elapsed * this.speed) / 1000 : elapsed / STEP_MS;
    if (this.isArriving) this.heedBreakpoint(cache);
    while (this.isPlaying && this.phase >= 1 && cache.at(this.tick + 1)) {
      this.moveTo(this.tick + 1, this.phase - 1);
      this.heedBreakpoint(cache);
    }
    if (this.phase < 1) return true;
    this.phase = 1;
    if (this.isAtEnd) this.isPlaying = false;
    return false;
  }

  private heedBreakpoint(cache: FrameCache): void {
    this.isArriving = false;
    if (cache.at(this.tick)?.isAtBreakpoint) this.pause();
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
