/** The board at one tick, as a PNG. */

import { type Format, frame, type Subject } from './framing';

// Safari draws nothing on a canvas of more than 16 million pixels.
const FORMAT: Format = {
  pixelRatio: 2,
  maxCellPixels: 64,
  maxPixels: 12e6,
  maxSide: 8192,
  minWidth: 1,
  strip: 0,
};

export async function makePng(subject: Subject): Promise<Uint8Array> {
  const { ctx, painter } = frame(subject, FORMAT);
  painter.paint(subject.moment && { ...subject.moment, phase: 1 }, subject.marks);
  const blob = await new Promise<Blob | null>((resolve) => ctx.canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not encode it.');
  return new Uint8Array(await blob.arrayBuffer());
}
