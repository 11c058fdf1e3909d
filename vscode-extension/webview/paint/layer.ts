/** A still picture, kept as square patches so that a pan or a zoom only has to move them. */

import type { Area } from '../board';
import type { Camera } from '../camera';
import { surface } from '../palette';
import { type Canvas2D, CELL } from './units';

const PATCH_PIXELS = 192;
const SPARE_PATCHES = 100;
// While a zoom goes on, patches are stretched up to this much before they are painted again.
const MAX_STRETCH = 2;
const PAINTING_MS_PER_FRAME = 4;

export type PatchPainter = (ctx: Canvas2D, area: Area, cellPixels: number) => void;

export class Layer {
  private patchCache: PatchCache | undefined;
  /** From before the last zoom. It stands in for patches that there was no time to paint. */
  private older: PatchCache | undefined;

  constructor(
    private readonly paint: PatchPainter,
    private readonly bounds?: Area,
  ) {}

  /** `ctx` is in screen pixels. Returns false if some patches are left for the next frame. */
  draw(ctx: Canvas2D, camera: Camera, isZooming: boolean): boolean {
    // The first picture has nothing to stand in for it, so it is painted whole.
    const deadline = performance.now() + (this.patchCache ? PAINTING_MS_PER_FRAME : Infinity);
    const patchCache = this.patchCacheFor(camera, isZooming);
    let isComplete = true;
    let hasPainted = false;
    for (const area of patchCache.areasOver(common(camera.visible, this.bounds))) {
      // At least one, or a slow machine would never finish.
      if (!patchCache.patch(area) && (!hasPainted || performance.now() < deadline)) {
        patchCache.add(area, this.paint, camera);
        hasPainted = true;
      }
      const patch = patchCache.patch(area);
      if (patch) ctx.drawImage(patch, ...onScreen(area, camera));
      else {
        isComplete = false;
        this.standIn(ctx, area, camera);
      }
    }
    if (isComplete) this.older = undefined;
    return isComplete;
  }

  private patchCacheFor(camera: Camera, isZooming: boolean): PatchCache {
    const wanted = Math.ceil(camera.cellSize * camera.pixelRatio - 1e-6);
    const { patchCache } = this;
    if (patchCache) {
      const stretch = Math.max(wanted / patchCache.cellPixels, patchCache.cellPixels / wanted);
      if (stretch <= (isZooming ? MAX_STRETCH : 1)) return patchCache;
    }
    this.older ??= patchCache;
    this.patchCache = new PatchCache(wanted);
    return this.patchCache;
  }

  private standIn(ctx: Canvas2D, area: Area, camera: Camera): void {
    if (!this.older) return;
    ctx.save();
    ctx.beginPath();
    ctx.rect(...onScreen(area, camera));
    ctx.clip();
    for (const part of this.older.areasOver(area)) {
      const patch = this.older.patch(part);
      if (patch) ctx.drawImage(patch, ...onScreen(part, camera));
    }
    ctx.restore();
  }
}

/** The patches for one size of cell. */
class PatchCache {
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

  add(area: Area, paint: PatchPainter, camera: Camera): void {
    const ctx = surface(this.cells * this.cellPixels, this.cells * this.cellPixels);
    ctx.scale(this.cellPixels / CELL, this.cellPixels / CELL);
    ctx.translate(-area.left * CELL, -area.top * CELL);
    paint(ctx, area, this.cellPixels);
    this.patches.set(`${area.top},${area.left}`, ctx.canvas);
    // Enough to fill the canvas even when they are shrunk as far as they go.
    const perPixel = (MAX_STRETCH * camera.pixelRatio) / PATCH_PIXELS;
    const maxPatches = SPARE_PATCHES + camera.width * camera.height * perPixel ** 2;
    const [oldest = ''] = this.patches.keys();
    if (this.patches.size > maxPatches) this.patches.delete(oldest);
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
    Math.round(origin * camera.pixelRatio) +
    Math.round(cells * camera.cellSize * camera.pixelRatio);
  const [x, y] = [edge(camera.x, area.left), edge(camera.y, area.top)];
  return [x, y, edge(camera.x, area.right) - x, edge(camera.y, area.bottom) - y];
}
