/** Which part of the board is on the screen. Lengths are in CSS pixels. */

import type { Cell } from '../src/scene';
import type { Area } from './board';

const MIN_CELL = 1;
const MAX_CELL = 96;
const MAX_FITTED_CELL = 44;
const MARGIN = 22;

export class Camera {
  width = 0;
  height = 0;
  /** The canvas's pixels to each of these. */
  pixelRatio = 1;
  cellSize = 24;
  /** Where the corner of the first cell is. */
  x = 0;
  y = 0;
  /** Until the user zooms or pans, the board is kept in full view. */
  isFitted = true;

  get visible(): Area {
    const [top, left] = this.cellAt(0, 0);
    const [bottom, right] = this.cellAt(this.width, this.height);
    return { top, left, bottom: bottom + 1, right: right + 1 };
  }

  cellAt(x: number, y: number): Cell {
    return [Math.floor((y - this.y) / this.cellSize), Math.floor((x - this.x) / this.cellSize)];
  }

  centreOf([row, column]: Cell): [x: number, y: number] {
    return [this.x + (column + 0.5) * this.cellSize, this.y + (row + 0.5) * this.cellSize];
  }

  fit(area: Area): void {
    const { top, left, bottom, right } = area;
    const size = Math.min(
      (this.width - 2 * MARGIN) / (right - left),
      (this.height - 2 * MARGIN) / (bottom - top),
    );
    this.cellSize = clamp(wholePixels(size, Math.floor), MIN_CELL, MAX_FITTED_CELL);
    this.centreOn(area);
    // A board too large even for the smallest cells shows its beginning.
    this.x = Math.max(this.x, -left * this.cellSize);
    this.y = Math.max(this.y, -top * this.cellSize);
    this.isFitted = true;
  }

  centreOn({ top, left, bottom, right }: Area): void {
    this.x = (this.width - (left + right) * this.cellSize) / 2;
    this.y = (this.height - (top + bottom) * this.cellSize) / 2;
  }

  hasRoomFor({ top, left, bottom, right }: Area): boolean {
    const { cellSize, width, height } = this;
    const isSmall = cellSize <= MAX_FITTED_CELL;
    return isSmall && (right - left) * cellSize <= width && (bottom - top) * cellSize <= height;
  }

  pan(x: number, y: number): void {
    this.x += x;
    this.y += y;
    this.isFitted = false;
  }

  /** The point at `x` and `y` stays where it is. */
  zoom(factor: number, x = this.width / 2, y = this.height / 2): void {
    const size = clamp(this.cellSize * factor, MIN_CELL, MAX_CELL);
    const shift = 1 - size / this.cellSize;
    this.cellSize = size;
    this.pan((x - this.x) * shift, (y - this.y) * shift);
  }

  /** Rounds the cell size to whole screen pixels, so that patches need no stretching. */
  sharpen(x?: number, y?: number): void {
    if (!this.isFitted) this.zoom(wholePixels(this.cellSize, Math.round) / this.cellSize, x, y);
  }

  bringIntoView(cell: Cell): void {
    const [x, y] = this.centreOf(cell);
    const edge = this.cellSize / 2;
    const shiftX = clamp(x, edge, this.width - edge) - x;
    const shiftY = clamp(y, edge, this.height - edge) - y;
    const beyond = (shift: number) => shift + Math.sign(shift) * 2 * MARGIN;
    if (shiftX || shiftY) this.pan(beyond(shiftX), beyond(shiftY));
  }
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Cells of whole screen pixels are sharpest and quickest, but tiny ones change too much. */
function wholePixels(size: number, round: (pixels: number) => number): number {
  const pixels = size * devicePixelRatio;
  return pixels < 3 ? size : round(pixels) / devicePixelRatio;
}
