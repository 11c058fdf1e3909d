/** The frames of one run around the present tick, fetched from the server as they are needed. */

import type { Batch, BeamPath, Ending, Extent, Run } from '../src/boardView/messages';
import type { FileCell, Scene } from '../src/scene';
import { request } from './messaging';

export const TRAIL_TICKS = 6;
export const MAX_OUTPUT_SHOWN = 16_384;
// Going backward fetches this many frames at a time rather than one for each step.
const STRIDE_BACK = 8;
const MIN_BATCH = 32;
const MAX_BATCH = 256;
// This far out, a survey would not move the slider by a pixel.
const MAX_SURVEYED_TICKS = 1_000_000;

export interface Frame {
  scene: Scene;
  output: string;
  isAtBreakpoint: boolean;
}

export function framesOf(batch: Batch): Frame[] {
  let { output } = batch;
  return batch.frames.map((scene) => {
    output = (output + scene.printed).slice(-MAX_OUTPUT_SHOWN);
    return { scene, output, isAtBreakpoint: scene.isAtBreakpoint };
  });
}

export class FrameCache {
  reached = 0;
  ending: Ending | null = null;
  beamPaths: BeamPath[] | undefined;
  failure: string | undefined;

  private readonly frames = new Map<number, Frame>();
  private readonly closed = new AbortController();
  /** Where a race has got to. It stands in until that tick is fetched like any other. */
  private raced: Frame | undefined;
  private wanted: { focus: number; breakpoints: FileCell[] } = { focus: 0, breakpoints: [] };
  private isBusy = false;

  constructor(
    readonly run: Run,
    private readonly onChange: () => void,
  ) {}

  get lastTick(): number {
    return this.ending ? this.reached : Number.POSITIVE_INFINITY;
  }

  at(tick: number): Frame | undefined {
    return this.frames.get(tick) ?? (this.raced?.scene.tick === tick ? this.raced : undefined);
  }

  /** A scene lists only some of many calls, but always the one in focus. */
  keepInFocus(context: number): void {
    if (context !== this.wanted.focus) this.want({ ...this.wanted, focus: context });
  }

  setBreakpoints(breakpoints: FileCell[]): void {
    const isSame = JSON.stringify(breakpoints) === JSON.stringify(this.wanted.breakpoints);
    if (!isSame) this.want({ ...this.wanted, breakpoints });
  }

  /** One stretch of a race, which also stops at the cell `to`. Undefined if it fails. */
  async advance(start: number, to: FileCell | undefined, signal: AbortSignal) {
    const breakpoints = this.wanted.breakpoints.concat(to ?? []);
    const params = { ...this.run, ...this.wanted, start, breakpoints };
    const batch = await this.noting(request('al/advance', params, signal));
    const [frame] = batch ? framesOf(batch) : [];
    if (frame) this.raced = { ...frame, isAtBreakpoint: false };
    return frame;
  }

  /** Fetches the next thing that is missing for `tick`, its trail and the `ahead` ticks after it. */
  prepare(tick: number, ahead: number): void {
    if (this.isBusy || this.failure) return;
    const first = Math.max(0, Math.floor((tick - TRAIL_TICKS) / STRIDE_BACK) * STRIDE_BACK);
    const last = Math.min(tick + ahead, this.lastTick);
    for (const kept of this.frames.keys()) {
      if (kept < first - MIN_BATCH || kept > last + MAX_BATCH) this.frames.delete(kept);
    }
    let missing = first;
    while (missing <= last && this.frames.has(missing)) missing++;

    const isNearFrontier = !this.ending && tick > this.reached * 0.9 && tick < MAX_SURVEYED_TICKS;
    // A survey comes last, because the host may be unable to answer anything else meanwhile.
    if (missing <= last) {
      const count = Math.min(Math.max(ahead, MIN_BATCH), MAX_BATCH);
      void this.fetch(this.batch(missing, count));
    } else if (!this.beamPaths || isNearFrontier) void this.fetch(this.survey());
  }

  close(): void {
    this.closed.abort();
  }

  private want(wanted: FrameCache['wanted']): void {
    this.wanted = wanted;
    this.frames.clear();
    this.raced = undefined;
  }

  private async fetch(answer: Promise<Extent>): Promise<void> {
    this.isBusy = true;
    await this.noting(answer);
    this.isBusy = false;
    this.onChange();
  }

  /** Keeps what an answer says of the run's length, or why there is no answer. */
  private async noting<Answer extends Extent>(answer: Promise<Answer>) {
    try {
      const result = await answer;
      // A race may have overtaken this request.
      this.reached = Math.max(this.reached, result.reached);
      this.ending ??= result.ending;
      return result;
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
      return undefined;
    }
  }

  private async survey(): Promise<Extent> {
    const survey = await request('al/survey', this.run, this.closed.signal);
    this.beamPaths ??= survey.tracks;
    return survey;
  }

  private async batch(start: number, count: number): Promise<Extent> {
    const { wanted } = this;
    const params = { ...this.run, ...wanted, start, count };
    const batch = await request('al/frames', params, this.closed.signal);
    for (const frame of wanted === this.wanted ? framesOf(batch) : []) {
      if (!this.frames.has(frame.scene.tick)) this.frames.set(frame.scene.tick, frame);
    }
    return batch;
  }
}
