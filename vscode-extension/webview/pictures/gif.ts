/** A stretch of a run, as an animated GIF. */

import type { Extent, Run } from '../../src/boardView/messages';
import { clamp } from '../camera';
import { formatCount } from '../controls/dom';
import { type Frame, framesOf, TRAIL_TICKS } from '../frameCache';
import { request } from '../messaging';
import { CAPTION_HEIGHT, paintCaption } from './caption';
import { type Format, frame, type Subject } from './framing';
import { GifWriter } from './gifWriter';

const FORMAT: Format = {
  pixelRatio: 1,
  maxCellPixels: 26,
  maxPixels: 7e5,
  maxSide: 1600,
  minWidth: 480,
  strip: CAPTION_HEIGHT,
};
const MAX_TICKS = 240;
const MAX_BYTES = 8e6;
const TICKS_PER_REQUEST = 64;
// A short run is played slowly and a long one quickly, so that the film has about this many frames.
const FRAMES_WANTED = 220;
const MIN_FRAMES_PER_TICK = 3;
const MAX_FRAMES_PER_TICK = 8;
const FRAME_MS = 50;
const OPENING_MS = 600;
const CLOSING_MS = 2400;
const COLOUR_SAMPLES = 12;

export interface Film {
  bytes: Uint8Array;
  /** Says what is left out, if anything is. */
  note?: string;
}

/** `report` is told the progress from 0 to 1. Like a request, this never settles once aborted. */
export async function makeGif(
  subject: Subject,
  run: Run,
  signal: AbortSignal,
  report: (part: number) => void,
): Promise<Film> {
  const { ctx, palette, painter } = frame(subject, FORMAT);
  const { frames, reached, ending } = await fetchFrames(subject, run, signal);
  const marks = { chosenCall: subject.marks.chosenCall };
  const length = `${formatCount(reached)}${ending ? '' : '+'}`;
  const last = frames.length - 1;
  const paint = async (index: number, phase: number) => {
    await breathe(signal);
    const { scene, output } = frames[index] as Frame;
    const earlier = frames.slice(Math.max(0, index - TRAIL_TICKS), index).reverse();
    const trail = earlier.map((each) => each.scene);
    const end = (scene.tick === reached && ending) || undefined;
    const moment = { scene, output, before: trail[0], trail, phase, ending: end, isFilmed: true };
    painter.paint(moment, marks);
    const part = last ? (index - 1 + phase) / last : 1;
    paintCaption(ctx, palette, { output, tick: scene.tick, length, part });
  };

  const writer = new GifWriter(ctx, [palette.floor, palette.page, palette.ink, palette.ofBeam(0)]);
  for (let sample = 0; sample < COLOUR_SAMPLES; sample++) {
    await paint(Math.round((sample * last) / (COLOUR_SAMPLES - 1)), sample % 2 ? 1 : 0.4);
    writer.sample(COLOUR_SAMPLES);
  }
  const steps = clamp(Math.round(FRAMES_WANTED / last), MIN_FRAMES_PER_TICK, MAX_FRAMES_PER_TICK);
  await paint(0, 1);
  writer.addFrame(OPENING_MS);
  let index = 0;
  while (index < last && writer.byteLength < MAX_BYTES) {
    index++;
    for (let step = 1; step <= steps; step++) {
      await paint(index, step / steps);
      writer.addFrame(FRAME_MS);
    }
    report(Math.max(index / last, writer.byteLength / MAX_BYTES));
  }
  writer.addFrame(CLOSING_MS);

  const [from = 0, to = 0] = [0, index].map((each) => frames[each]?.scene.tick);
  const isWhole = from === 0 && to === reached && ending;
  const note = `The GIF shows only ticks ${formatCount(from)} to ${formatCount(to)} of ${length}.`;
  return { bytes: writer.finish(), note: isWhole ? undefined : note };
}

/** From the start, or from the tick shown if a film from the start would not get there. */
async function fetchFrames({ moment, marks }: Subject, run: Run, signal: AbortSignal) {
  const shown = moment && !moment.ending ? moment.scene.tick : 0;
  let start = shown > MAX_TICKS ? shown : 0;
  const frames: Frame[] = [];
  let extent: Extent;
  do {
    const count = Math.min(TICKS_PER_REQUEST, MAX_TICKS + 1 - frames.length);
    const params = { ...run, start, count, focus: marks.chosenCall ?? 0, breakpoints: [] };
    const batch = await request('al/frames', params, signal);
    frames.push(...framesOf(batch));
    start += batch.frames.length;
    extent = batch;
  } while (frames.length <= MAX_TICKS && !(extent.ending && start > extent.reached));
  return { frames, reached: extent.reached, ending: extent.ending };
}

/** Lets the page draw and take clicks. A timer would crawl in a hidden tab. */
function breathe(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      if (!signal.aborted) resolve();
    };
    port2.postMessage(null);
  });
}
