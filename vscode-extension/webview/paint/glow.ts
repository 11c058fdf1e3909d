/** Soft light, painted once for each colour and then stretched: a canvas blur is far too slow. */

import { type Colour, css, mix, type Palette, surface } from '../palette';
import type { Canvas2D } from './units';

const SIZE = 64;
const WHITE: Colour = [255, 255, 255];

export class Glows {
  private readonly images = new Map<string, HTMLCanvasElement>();

  constructor(private readonly palette: Palette) {}

  halo(ctx: Canvas2D, colour: Colour, x: number, y: number, radius: number): void {
    if (this.palette.isHighContrast) return;
    const image = this.image(`halo ${colour}`, (imageCtx) => {
      const light = imageCtx.createRadialGradient(
        SIZE / 2,
        SIZE / 2,
        0,
        SIZE / 2,
        SIZE / 2,
        SIZE / 2,
      );
      for (const [distance, alpha] of falloff()) {
        light.addColorStop(distance, css(colour, alpha * this.brightness));
      }
      imageCtx.fillStyle = light;
      imageCtx.fillRect(0, 0, SIZE, SIZE);
    });
    ctx.drawImage(image, x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /** The light around a beam that runs from the origin along the x axis, or its first `part`. */
  sheath(
    ctx: Canvas2D,
    colour: Colour,
    length: number,
    radius: number,
    fades: boolean,
    part = 1,
  ): void {
    if (this.palette.isHighContrast) return;
    const image = this.image(`sheath ${colour} ${fades}`, (imageCtx) => {
      const light = imageCtx.createLinearGradient(0, 0, 0, SIZE);
      for (const [distance, alpha] of falloff()) {
        const shade = css(colour, alpha * this.brightness * 0.75);
        for (const side of [-1, 1]) light.addColorStop((1 + side * distance) / 2, shade);
      }
      imageCtx.fillStyle = light;
      imageCtx.fillRect(0, 0, SIZE, SIZE);
      const along = imageCtx.createLinearGradient(0, 0, SIZE, 0);
      along.addColorStop(0, css(WHITE, fades ? 1 : 0.45));
      along.addColorStop(1, css(WHITE, fades ? 0 : 1));
      imageCtx.globalCompositeOperation = 'destination-in';
      imageCtx.fillStyle = along;
      imageCtx.fillRect(0, 0, SIZE, SIZE);
    });
    ctx.drawImage(image, 0, 0, SIZE * part, SIZE, 0, -radius, length, 2 * radius);
  }

  /** The middle of a light, which is nearly white in the dark. */
  core(colour: Colour): Colour {
    return this.palette.isDark ? mix(colour, WHITE, 0.75) : mix(colour, WHITE, 0.3);
  }

  private get brightness(): number {
    return this.palette.isDark ? 1 : 0.6;
  }

  private image(key: string, paint: (imageCtx: Canvas2D) => void): HTMLCanvasElement {
    let image = this.images.get(key);
    if (!image) {
      const imageCtx = surface(SIZE, SIZE);
      paint(imageCtx);
      image = imageCtx.canvas;
      this.images.set(key, image);
    }
    return image;
  }
}

function falloff(): [distance: number, alpha: number][] {
  return Array.from({ length: 11 }, (_, step) => [step / 10, (1 - step / 10) ** 2.4]);
}
