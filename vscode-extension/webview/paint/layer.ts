/** A still picture, kept as square patches so that a pan or a zoom only has to move them. */

import type { Area } from '../board';
import type { Camera } from '../camera';
import { surface } from '../palette';
import { CELL, type Pen } from './units';

const PATCH_PIXELS = 256;
const MOST_PATCHES = 320;
// While a zoom goes on, patches are stretched up to this much before they are painted again.
const MOST_STRETCH = 2;

export type PatchPainter = (pen: Pen, area: Area, cellPixels: number) => void;

export class Layer {
  private readonly patches = new Map<string, HTMLCanvasElement>();
  private cellPixels = 0;

  constructor(
    private readonly paint: PatchPainter,
    private readonly bounds?: Area,
  ) {}

  /** `pen` is in screen pixels. */
  draw(pen: Pen, camera: Camera, isZooming: boolean): void {
    const size = camera.cellSize * devicePixelRatio;
    const wanted = Math.ceil(size - 1e-6);
    const stretch = Math.max(wanted / this.cellPixels, this.cellPixels / wanted);
    if (stretch > (isZooming ? MOST_STRETCH : 1)) {
      this.patches.clear();
      this.cellPixels = wanted;
    }
    const cells = Math.ceil(PATCH_PIXELS / this.cellPixels);
    // Rounded edges leave no seams between patches.
    const x = (column: number) => Math.round(camera.x * devicePixelRatio + column * size);
    const y = (row: number) => Math.round(camera.y * devicePixelRatio + row * size);
    const seen = camera.visible;
    const bounds = this.bounds ?? seen;
    const firstPatch = (a: number, b: number) => Math.floor(Math.max(a, b) / cells) * cells;
    const lastRow = Math.min(seen.bottom, bounds.bottom);
    const lastColumn = Math.min(seen.right, bounds.right);
    for (let top = firstPatch(seen.top, bounds.top); top < lastRow; top += cells) {
      for (let left = firstPatch(seen.left, bounds.left); left < lastColumn; left += cells) {
        const [bottom, right] = [top + cells, left + cells];
        const patch = this.patch({ top, left, bottom, right });
        pen.drawImage(patch, x(left), y(top), x(right) - x(left), y(bottom) - y(top));
      }
    }
  }

  private patch(area: Area): HTMLCanvasElement {
    const key = `${area.top},${area.left}`;
    const patch = this.patches.get(key) ?? this.painted(area);
    // A map keeps its order, so this leaves the patch unused for longest at the front.
    this.patches.delete(key);
    this.patches.set(key, patch);
    if (this.patches.size > MOST_PATCHES) {
      const [oldest = ''] = this.patches.keys();
      this.patches.delete(oldest);
    }
    return patch;
  }

  private painted(area: Area): HTMLCanvasElement {
    const pixels = (area.right - area.left) * this.cellPixels;
    const pen = surface(pixels, pixels);
    pen.scale(this.cellPixels / CELL, this.cellPixels / CELL);
    pen.translate(-area.left * CELL, -area.top * CELL);
    this.paint(pen, area, this.cellPixels);
    return pen.canvas;
  }
}
