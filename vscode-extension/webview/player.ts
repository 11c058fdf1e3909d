/** The clock that plays a film. */

import { type Film, TRAIL_TICKS } from './frameCache';
import { type Moment, prefersStillness, type Source, STEP_MS } from './source';

export const SPEEDS = [1, 2, 4, 8, 15, 30, 60, 250, 1000];
// Any faster, and a beam would have too few screen refreshes to be seen travelling.
const FASTEST_ANIMATED = 15;
const READ_AHEAD_TICKS = 16;

export class Player implements Source {
  speed = 4;
  isPlaying = false;
  moment: Moment | undefined;
  film: Film | undefined;
  /** The tick that is wanted. `moment` lags behind while its frame is on the way. */
  tick = 0;
  private phase = 1;

  /** A paused run stays at its tick, to show what an edit changes there. Others start again. */
  load(film: Film | undefined, isNewProgram: boolean): void {
    const startsAgain = isNewProgram || this.isPlaying || this.isAtEnd;
    this.film?.close();
    this.film = film;
    if (isNewProgram || !film) this.moment = undefined;
    if (startsAgain) {
      this.seek(0);
      this.isPlaying = !prefersStillness.matches;
    }
  }

  togglePlay(): void {
    this.isPlaying = !this.isPlaying;
    // Play is also the way to try again after a request has failed.
    if (this.film) this.film.failure = undefined;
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

  seek(tick: number): void {
    this.moveTo(tick, 1);
  }

  advance(elapsed: number): boolean {
    const { film } = this;
    if (!film) return false;
    this.tick = Math.min(this.tick, film.lastTick);
    if (film.failure) this.isPlaying = false;
    const isUnderWay = film.at(this.tick) !== undefined && this.runClock(film, elapsed);
    film.prepare(this.tick, READ_AHEAD_TICKS + (this.isPlaying ? Math.floor(this.speed / 2) : 0));
    this.show(film);
    return isUnderWay;
  }

  private get isAtEnd(): boolean {
    return this.film !== undefined && this.tick >= this.film.lastTick;
  }

  private moveTo(tick: number, phase: number): void {
    this.tick = tick;
    this.phase = phase;
  }

  private runClock(film: Film, elapsed: number): boolean {
    this.phase += this.isPlaying ? (elapsed * this.speed) / 1000 : elapsed / STEP_MS;
    while (this.isPlaying && this.phase >= 1 && film.at(this.tick + 1)) {
      this.moveTo(this.tick + 1, this.phase - 1);
    }
    if (this.phase < 1) return true;
    this.phase = 1;
    if (this.isAtEnd) this.isPlaying = false;
    return false;
  }

  private show(film: Film): void {
    const frame = film.at(this.tick);
    if (!frame) return;
    const shown = this.moment;
    const isStill = prefersStillness.matches || (this.isPlaying && this.speed > FASTEST_ANIMATED);
    const earlier = Array.from({ length: TRAIL_TICKS }, (_, age) => film.at(this.tick - age - 1));
    this.moment = {
      ...frame,
      before: shown?.scene === frame.scene ? shown.before : shown?.scene,
      trail: earlier.flatMap((each) => each?.scene ?? []),
      phase: isStill ? 1 : this.phase,
      ending: (this.isAtEnd && film.ending) || undefined,
    };
  }
}
