/** The frames of one run around the present tick, fetched from the server as they are needed. */

import type { BeamPath, Ending, Extent, Run } from '../src/boardView/messages';
import type { Scene } from '../src/scene';
import { request } from './messaging';

export const TRAIL_TICKS = 6;
export const MAX_OUTPUT_SHOWN = 16_384;
// Going backward fetches this many frames at a time rather than one for each step.
const STRIDE_BACK = 8;
const MIN_BATCH = 32;
const MAX_BATCH = 256;

export interface Frame {
  scene: Scene;
  output: string;
}

export class FrameCache {
  reached = 0;
  ending: Ending | null = null;
  beamPaths: BeamPath[] | undefined;
  failure: string | undefined;

  private readonly frames = new Map<number, Frame>();
  private readonly closed = new AbortController();
  private focus = 0;
  private isBusy = false;

  constructor(
    private readonly run: Run,
    private readonly onChange: () => void,
  ) {}

  get lastTick(): number {
    return this.ending ? this.reached : Number.POSITIVE_INFINITY;
  }

  at(tick: number): Frame | undefined {
    return this.frames.get(tick);
  }

  /** A scene lists only some of many calls, but always the one in focus. */
  keepInFocus(context: number): void {
    if (context === this.focus) return;
    this.focus = context;
    this.frames.clear();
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

    const needsSurvey = !this.beamPaths || (!this.ending && tick > this.reached * 0.9);
    if (needsSurvey && missing > tick) void this.fetch(() => this.survey());
    else if (missing <= last) {
      const count = Math.min(Math.max(ahead, MIN_BATCH), MAX_BATCH);
      void this.fetch(() => this.batch(missing, count));
    }
  }

  close(): void {
    this.closed.abort();
  }

  private async fetch(work: () => Promise<Extent>): Promise<void> {
    this.isBusy = true;
    try {
      ({ reached: this.reached, ending: this.ending } = await work());
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
    }
    this.isBusy = false;
    this.onChange();
  }

  private async survey(): Promise<Extent> {
    const survey = await request('al/survey', this.run, this.closed.signal);
    this.beamPaths ??= survey.tracks;
    return survey;
  }

  private async batch(start: number, count: number): Promise<Extent> {
    const params = { ...this.run, start, count, focus: this.focus };
    const batch = await request('al/frames', params, this.closed.signal);
    let output = batch.output;
    for (const scene of params.focus === this.focus ? batch.frames : []) {
      output = (output + scene.printed).slice(-MAX_OUTPUT_SHOWN);
      if (!this.frames.has(scene.tick)) this.frames.set(scene.tick, { scene, output });
    }
    return batch;
  }
}
