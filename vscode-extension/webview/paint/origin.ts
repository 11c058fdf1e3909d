/** Where a value came from, as a lit path, and the marks of breakpoints. */

import type { Cell, LitPath } from '../../src/scene';
import { contains, overlaps } from '../board';
import { type Colour, css } from '../palette';
import { paintRing } from './cells';
import type { RenderContext } from './renderContext';
import { type Canvas2D, CELL, middle } from './units';

/** The part of a cell's width that a breakpoint's dot takes, in its top left corner. */
export const DOT_SIZE = 0.36;

/** This goes under the pieces, so that they stay legible. */
export function paintOriginWays(ctx: Canvas2D, render: RenderContext, lit: LitPath): void {
  const { board, palette, visible } = render;
  const stroke = (nodes: LitPath, width: number, alpha: number) => {
    ctx.beginPath();
    for (const { from, to, file } of nodes.flatMap(({ path }) => path)) {
      if (file !== board.file || !overlaps(visible, from, to)) continue;
      ctx.moveTo(middle(from[1]), middle(from[0]));
      ctx.lineTo(middle(to[1]), middle(to[0]));
    }
    ctx.lineWidth = Math.max(width, (2 * CELL) / render.cellPixels);
    ctx.strokeStyle = css(palette.origin, alpha);
    ctx.stroke();
  };
  ctx.save();
  ctx.lineCap = 'round';
  stroke(lit, CELL * 0.8, 0.2);
  stroke(lit, 4, 1);
  const chosen = lit.filter(({ isChosen }) => isChosen);
  stroke(chosen, CELL * 0.8, 0.3);
  ctx.restore();
}

export function paintOriginNodes(ctx: Canvas2D, render: RenderContext, lit: LitPath): void {
  for (const { cell } of nodesInSight(render, lit)) paintRing(ctx, cell, render.palette.origin);
}

/** The chosen one is first. */
export function nodesInSight({ board, visible }: RenderContext, lit: LitPath): LitPath {
  return lit
    .filter(({ file, cell }) => file === board.file && contains(visible, cell))
    .sort((a, b) => Number(b.isChosen) - Number(a.isChosen));
}

export function paintDot(ctx: Canvas2D, [row, column]: Cell, colour: Colour, alpha = 1): void {
  const radius = Math.max((CELL * DOT_SIZE) / 2, (3.5 * devicePixelRatio) / ctx.getTransform().a);
  ctx.beginPath();
  ctx.arc((column + DOT_SIZE / 3) * CELL, (row + DOT_SIZE / 3) * CELL, radius, 0, 2 * Math.PI);
  ctx.fillStyle = css(colour, alpha);
  ctx.fill();
}
