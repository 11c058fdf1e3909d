/** What lies under the beams: a grid of dots, the functions' panels and the beam paths. */

import type { BeamPath } from '../../src/boardView/messages';
import { type Area, type Board, overlaps } from '../board';
import { css, type Palette } from '../palette';
import type { PatchPainter } from './layer';
import { type Canvas2D, CELL, fillLine, HALF, middle } from './units';

const MIN_DOTTED = 10;

export function floorPainter(board: Board, beamPaths: BeamPath[], palette: Palette): PatchPainter {
  return (ctx, area, cellPixels) => {
    const pixel = CELL / cellPixels;
    paintPanels(ctx, area, board, palette, pixel);
    if (cellPixels >= MIN_DOTTED && !palette.isHighContrast) {
      ctx.fillStyle = css(palette.ink, 0.17);
      paintDots(ctx, area, Math.max(1.5, pixel));
    }
    ctx.fillStyle = palette.wash(palette.ofBeam(0), palette.isHighContrast ? 0.7 : 0.3);
    const width = Math.min(Math.max(1.5, pixel), 6);
    for (const [from, to] of beamPaths) {
      if (overlaps(area, from, to)) fillLine(ctx, from, to, width);
    }
  };
}

function paintPanels(
  ctx: Canvas2D,
  area: Area,
  board: Board,
  palette: Palette,
  pixel: number,
): void {
  const colour = palette.ofKind('call');
  ctx.fillStyle = css(colour, palette.isHighContrast ? 0 : 0.045);
  ctx.strokeStyle = css(colour, palette.isHighContrast ? 1 : 0.35);
  ctx.lineWidth = Math.max(1.2, pixel);
  for (const { first, last } of board.layout.functions) {
    if (!overlaps(area, first, last)) continue;
    const [x, y] = [middle(first[1]), middle(first[0])];
    ctx.beginPath();
    ctx.roundRect(x, y, middle(last[1]) - x, middle(last[0]) - y, HALF);
    ctx.fill();
    ctx.stroke();
  }
}

function paintDots(ctx: Canvas2D, area: Area, size: number): void {
  for (let row = area.top; row < area.bottom; row++) {
    for (let column = area.left; column < area.right; column++) {
      ctx.fillRect(middle(column) - size / 2, middle(row) - size / 2, size, size);
    }
  }
}
