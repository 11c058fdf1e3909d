/** A canvas of its own for a picture, which holds the whole board whatever the view's zoom. */

import type { BeamPath } from '../../src/boardView/messages';
import type { Board } from '../board';
import { Camera } from '../camera';
import { type Marks, Painter } from '../painter';
import { Palette, surface } from '../palette';
import type { Moment } from '../source';

/** On each side, in cells. It leaves room for glows and labels. */
const MARGIN = 1.375;

/** What a picture is of. */
export interface Subject {
  board: Board;
  beamPaths: BeamPath[];
  moment: Moment | undefined;
  marks: Marks;
}

export interface Format {
  /** Pixels to each CSS pixel. */
  pixelRatio: number;
  maxCellPixels: number;
  maxPixels: number;
  maxSide: number;
  minWidth: number;
  /** The height of a strip under the board. */
  strip: number;
}

export function frame({ board, beamPaths }: Subject, format: Format) {
  const { pixelRatio, maxCellPixels, maxPixels, maxSide, minWidth, strip } = format;
  const { top, left, bottom, right } = board.bounds;
  const [rows, columns] = [bottom - top + 2 * MARGIN, right - left + 2 * MARGIN];
  const cellPixels = Math.floor(
    Math.min(
      maxCellPixels,
      maxSide / Math.max(rows, columns),
      Math.sqrt(maxPixels / (rows * columns)),
      maxPixels / (rows * minWidth),
    ),
  );
  if (cellPixels < 1) throw new Error('The board is too large.');
  const width = Math.max(minWidth, Math.ceil(columns * cellPixels));
  const height = Math.ceil(rows * cellPixels);

  const camera = Object.assign(new Camera(), {
    pixelRatio,
    width: width / pixelRatio,
    height: height / pixelRatio,
    cellSize: cellPixels / pixelRatio,
  });
  camera.centreOn(board.bounds);
  const ctx = surface(width, height + strip, { willReadFrequently: true });
  const palette = new Palette();
  return { ctx, palette, painter: new Painter(ctx, camera, palette, board, beamPaths) };
}
