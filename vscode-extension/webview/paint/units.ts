/** Painters work in units of which a cell has `CELL`, whatever the zoom. */

import type { Cell } from '../../src/scene';
import { clamp } from '../camera';

export type Canvas2D = CanvasRenderingContext2D;

export const CELL = 32;
export const HALF = CELL / 2;
/** Below this many screen pixels a cell has no room for a symbol, and is a spot of colour. */
export const MIN_DETAILED = 7;

export function middle(index: number): number {
  return (index + 0.5) * CELL;
}

/** Paints with the origin in the middle of a cell. */
export function inCell(ctx: Canvas2D, [row, column]: Cell, paint: () => void): void {
  ctx.save();
  ctx.translate(middle(column), middle(row));
  paint();
  ctx.restore();
}

/** Lines on a board are level or upright, and a rectangle is far quicker than a stroke. */
export function fillLine(ctx: Canvas2D, from: Cell, to: Cell, width: number): void {
  ctx.fillRect(
    middle(Math.min(from[1], to[1])) - width / 2,
    middle(Math.min(from[0], to[0])) - width / 2,
    Math.abs(to[1] - from[1]) * CELL + width,
    Math.abs(to[0] - from[0]) * CELL + width,
  );
}

/** Goes smoothly from 0 to 1 while `phase` goes from `start` to `end`. */
export function ramp(phase: number, start: number, end: number): number {
  const part = clamp((phase - start) / (end - start), 0, 1);
  return part * part * (3 - 2 * part);
}
