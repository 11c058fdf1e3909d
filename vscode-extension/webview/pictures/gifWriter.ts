/** Writes what a canvas shows as the frames of a GIF. Each holds only the pixels that changed. */

import { GIFEncoder, nearestColorIndex, quantize } from 'gifenc';
import type { Canvas2D } from '../paint/units';
import type { Colour } from '../palette';

const TABLE_SIZE = 256;
const UNCHANGED = TABLE_SIZE - 1;
/** How far a colour may be off, as a squared distance, if that makes a run of equal pixels longer. */
const TOLERANCE = 48;
const KEEP_EARLIER_FRAME = 1;
const MAX_SAMPLES = 1 << 19;

const red = (pixel: number) => pixel & 255;
const green = (pixel: number) => (pixel >> 8) & 255;
const blue = (pixel: number) => (pixel >> 16) & 255;

function distance(colour: Colour | undefined, pixel: number): number {
  if (!colour) return Number.POSITIVE_INFINITY;
  return (
    (colour[0] - red(pixel)) ** 2 + (colour[1] - green(pixel)) ** 2 + (colour[2] - blue(pixel)) ** 2
  );
}

export class GifWriter {
  private readonly encoder = GIFEncoder();
  private readonly samples = new Uint32Array(MAX_SAMPLES);
  private sampleCount = 0;
  private colours: Colour[] | undefined;
  private readonly indices = new Map<number, number>();
  private lastPixels: Uint32Array | undefined;
  /** The index of each pixel's colour, as a viewer has it by now. */
  private readonly shown: Uint8Array;

  /** The `exact` colours are those of flat areas, where any error would show. */
  constructor(
    private readonly ctx: Canvas2D,
    private readonly exact: Colour[],
  ) {
    this.shown = new Uint8Array(ctx.canvas.width * ctx.canvas.height).fill(UNCHANGED);
  }

  get byteLength(): number {
    return this.encoder.bytesView().length;
  }

  /** Notes the colours on the canvas. Call it `count` times, before the first frame is added. */
  sample(count: number): void {
    const varied = this.pixels().filter((pixel, at, pixels) => pixel !== pixels[at - 1]);
    const stride = Math.ceil(varied.length / Math.floor(MAX_SAMPLES / count));
    for (let at = 0; at < varied.length; at += stride) {
      this.samples[this.sampleCount++] = varied[at] ?? 0;
    }
  }

  addFrame(milliseconds: number): void {
    const { shown, lastPixels } = this;
    const pixels = this.pixels();
    const changes = new Uint8Array(pixels.length).fill(UNCHANGED);
    for (let at = 0; at < pixels.length; at++) {
      const pixel = pixels[at] ?? 0;
      if (pixel === lastPixels?.[at]) continue;
      const index = this.indexFor(pixel, changes[at - 1] ?? UNCHANGED, shown[at] ?? UNCHANGED);
      changes[at] = index;
      if (index !== UNCHANGED) shown[at] = index;
    }
    this.lastPixels = pixels;
    this.encoder.writeFrame(changes, this.ctx.canvas.width, this.ctx.canvas.height, {
      // The table is filled up, so that it has an entry for the unchanged pixels.
      palette: lastPixels
        ? undefined
        : Array.from({ length: TABLE_SIZE }, (_, at) => this.palette[at] ?? [0, 0, 0]),
      delay: milliseconds,
      transparent: lastPixels !== undefined,
      transparentIndex: UNCHANGED,
      dispose: KEEP_EARLIER_FRAME,
    });
  }

  finish(): Uint8Array {
    this.encoder.finish();
    return this.encoder.bytes();
  }

  private get palette(): Colour[] {
    this.colours ??= [...this.exact, ...this.sampledColours()];
    return this.colours;
  }

  private sampledColours() {
    const samples = new Uint8Array(this.samples.slice(0, this.sampleCount).buffer);
    return quantize(samples, UNCHANGED - this.exact.length);
  }

  /** Of the indices that look right, the one that compresses best. */
  private indexFor(pixel: number, neighbour: number, shown: number): number {
    const nearest = this.nearestTo(pixel);
    const isExact = nearest < this.exact.length;
    const willDo = (index: number) =>
      index === nearest || (!isExact && distance(this.palette[index], pixel) <= TOLERANCE);
    if (willDo(neighbour)) return neighbour;
    return willDo(shown) ? UNCHANGED : nearest;
  }

  /** gifenc's own `applyPalette` rounds colours first, which turns a faint glow into rings. */
  private nearestTo(pixel: number): number {
    let index = this.indices.get(pixel);
    if (index === undefined) {
      index = nearestColorIndex(this.palette, [red(pixel), green(pixel), blue(pixel)]);
      this.indices.set(pixel, index);
    }
    return index;
  }

  private pixels(): Uint32Array {
    const { width, height } = this.ctx.canvas;
    return new Uint32Array(this.ctx.getImageData(0, 0, width, height).data.buffer);
  }
}
