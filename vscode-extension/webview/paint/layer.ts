/** A still picture, kept as square patches so that a pan or a zoom only has to move them. */

import type { Area } from '../board';
import type { Camera } from '../camera';
import { surface } from '../palette';
import { CELL, type Pen } from './units';

const PATCH_PIXELS = 192;
const SPARE_PATCHES = 100;
// While a zoom goes on, patches are stretched up to this much before they are painted again.
const MOST_STRETCH = 2;
const PAINTING_MS_PER_FRAME = 4;

export type PatchPainter = (pen: Pen, area: Area, cellPixels: number) => void;

export class Layer {
  private sheet: Sheet | undefined;
  /** From before the last zoom. It stands in for patches that there was no time to paint. */
  private older: Sheet | undefined;

  constructor(
    private readonly paint: PatchPainter,
    private readonly bounds?: Area,
  ) {}

  /** `pen` is in screen pixels. Returns false if some patches are left for the next frame. */
  draw(pen: Pen, camera: Camera, isZooming: boolean): boolean {
    // The first picture has nothing to stand in for it, so it is painted whole.
    const deadline = performance.now() + (this.sheet ? PAINTING_MS_PER_FRAME : Infinity);
    const sheet = this.sheetFor(camera, isZooming);
    let isComplete = true;
    let hasPainted = false;
    for (const area of sheet.areasOver(common(camera.visible, this.bounds))) {
      // At least one, or a slow machine would never finish.
      if (!sheet.patch(area) && (!hasPainted || performance.now() < deadline)) {
        sheet.add(area, this.paint);
        hasPainted = true;
      }
      const patch = sheet.patch(area);
      if (patch) pen.drawImage(patch, ...onScreen(area, camera));
      else {
        isComplete = false;
        this.standIn(pen, area, camera);
      }
    }
    if (isComplete) this.older = undefined;
    return isComplete;
  }

  private sheetFor(camera: Camera, isZooming: boolean): Sheet {
    const wanted = Math.ceil(camera.cellSize * devicePixelRatio - 1e-6);
    const { sheet } = this;
    if (sheet) {
      const stretch = Math.max(wanted / sheet.cellPixels, sheet.cellPixels / wanted);
      if (stretch <= (isZooming ? MOST_STRETCH : 1)) return sheet;
    }
    this.older ??= sheet;
    this.sheet = new Sheet(wanted);
    return this.sheet;
  }

  private standIn(pen: Pen, area: Area, camera: Camera): void {
    if (!this.older) return;
    pen.save();
    pen.beginPath();
    pen.rect(...onScreen(area, camera));
    pen.clip();
    for (const part of this.older.areasOver(area)) {
      const patch = this.older.patch(part);
      if (patch) pen.drawImage(patch, ...onScreen(part, camera));
    }
    pen.restore();
  }
}

/** The patches for one size of cell. */
class Sheet {
  private readonly patches = new Map<string, HTMLCanvasElement>();
  private readonly cells: number;

  constructor(readonly cellPixels: number) {
    this.cells = Math.ceil(PATCH_PIXELS / cellPixels);
  }

  *areasOver(area: Area): Generator<Area> {
    const { cells } = this;
    for (let top = Math.floor(area.top / cells) * cells; top < area.bottom; top += cells) {
      for (let left = Math.floor(area.left / cells) * cells; left < area.right; left += cells) {
        yield { top, left, bottom: top + cells, right: left + cells };
      }
    }
  }

  patch({ top, left }: Area): HTMLCanvasElement | undefined {
    const key = `${top},${left}`;
    const patch = this.patches.get(key);
    // A map keeps its order, so this leaves the patch unused for longest at the front.
    if (patch && this.patches.delete(key)) this.patches.set(key, patch);
    return patch;
  }

  add(area: Area, paint: PatchPainter): void {
    const pen = surface(this.cells * this.cellPixels, this.cells * this.cellPixels);
    pen.scale(this.cellPixels / CELL, this.cellPixels / CELL);
    pen.translate(-area.left * CELL, -area.top * CELL);
    paint(pen, area, this.cellPixels);
    this.patches.set(`${area.top},${area.left}`, pen.canvas);
    // Enough to fill the window even when they are shrunk as far as they go.
    const perPixel = (MOST_STRETCH * devicePixelRatio) / PATCH_PIXELS;
    const most = SPARE_PATCHES + innerWidth * innerHeight * perPixel ** 2;
    const [oldest = ''] = this.patches.keys();
    if (this.patches.size > most) this.patches.delete(oldest);
  }
}

function common(a: Area, b = a): Area {
  return {
    top: Math.max(a.top, b.top),
    left: Math.max(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.min(a.right, b.right),
  };
}

/** Rounded edges leave no seams between patches. */
function onScreen(area: Area, camera: Camera): [number, number, number, number] {
  const edge = (origin: number, cells: number) =>
    Math.round(origin * devicePixelRatio) + Math.round(cells * camera.cellSize * devicePixelRatio);
  const [x, y] = [edge(camera.x, area.left), edge(camera.y, area.top)];
  return [x, y, edge(camera.x, area.right) - x, edge(camera.y, area.bottom) - y];
}
