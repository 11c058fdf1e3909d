/** What lies under the beams: a grid of dots, the functions' panels and the beams' tracks. */

import type { Track } from '../../src/boardView/messages';
import { type Area, type Board, overlaps } from '../board';
import { css, type Palette } from '../palette';
import type { PatchPainter } from './layer';
import { CELL, fillLine, HALF, middle, type Pen } from './units';

const SMALLEST_DOTTED = 10;

export function floorPainter(board: Board, tracks: Track[], palette: Palette): PatchPainter {
  return (pen, area, cellPixels) => {
    const pixel = CELL / cellPixels;
    paintPanels(pen, area, board, palette, pixel);
    if (cellPixels >= SMALLEST_DOTTED && !palette.isHighContrast) {
      pen.fillStyle = css(palette.ink, 0.17);
      paintDots(pen, area, Math.max(1.5, pixel));
    }
    pen.fillStyle = palette.wash(palette.ofBeam(0), palette.isHighContrast ? 0.7 : 0.3);
    const width = Math.min(Math.max(1.5, pixel), 6);
    for (const [from, to] of tracks) {
      if (overlaps(area, from, to)) fillLine(pen, from, to, width);
    }
  };
}

function paintPanels(pen: Pen, area: Area, board: Board, palette: Palette, pixel: number): void {
  const colour = palette.ofKind('call');
  pen.fillStyle = css(colour, palette.isHighContrast ? 0 : 0.045);
  pen.strokeStyle = css(colour, palette.isHighContrast ? 1 : 0.35);
  pen.lineWidth = Math.max(1.2, pixel);
  for (const { first, last } of board.layout.functions) {
    if (!overlaps(area, first, last)) continue;
    const [x, y] = [middle(first[1]), middle(first[0])];
    pen.beginPath();
    pen.roundRect(x, y, middle(last[1]) - x, middle(last[0]) - y, HALF);
    pen.fill();
    pen.stroke();
  }
}

function paintDots(pen: Pen, area: Area, size: number): void {
  for (let row = area.top; row < area.bottom; row++) {
    for (let column = area.left; column < area.right; column++) {
      pen.fillRect(middle(column) - size / 2, middle(row) - size / 2, size, size);
    }
  }
}
