/** The flash of wires that carry current. */

import { contains, SIDES } from '../board';
import { css } from '../palette';
import type { Glows } from './glow';
import { traceWire } from './pieces';
import type { RenderContext } from './renderContext';
import { type Canvas2D, CELL, middle, ramp } from './units';

const MAX_GLOWING = 400;

export function paintCurrent(ctx: Canvas2D, render: RenderContext, glows: Glows): void {
  const { board, palette, moment } = render;
  const live = new Map<string, [row: number, column: number]>();
  for (const { context, span } of render.onBoard(moment.scene.wires)) {
    const [row, first, width] = span;
    if (!render.isInFront(context)) continue;
    const end = Math.min(first + width, render.visible.right + 1);
    for (let column = Math.max(first, render.visible.left - 1); column < end; column++) {
      live.set(`${row},${column}`, [row, column]);
    }
  }
  const cells = [...live.values()].filter((cell) => contains(render.visible, cell));
  if (!cells.length) return;

  ctx.save();
  const flash = ramp(moment.phase, 0, 0.2) * (1 - 0.3 * ramp(render.faded, 0.4, 1));
  if (palette.isDark) ctx.globalCompositeOperation = 'lighter';
  ctx.globalAlpha = flash * 0.55;
  for (const [row, column] of cells.length > MAX_GLOWING ? [] : cells) {
    glows.halo(ctx, palette.current, middle(column), middle(row), CELL * 1.35);
  }
  ctx.beginPath();
  for (const [row, column] of cells) {
    let joins = board.at(row, column)?.joins ?? 0;
    // At a crossing, the other wire stays dark.
    for (const { side, rows, columns } of SIDES) {
      const [nextRow, nextColumn] = [row + rows, column + columns];
      const isWire = board.at(nextRow, nextColumn)?.kind === 'wire';
      if (isWire && !live.has(`${nextRow},${nextColumn}`)) joins &= ~side;
    }
    traceWire(ctx, joins, middle(column), middle(row));
  }
  ctx.globalCompositeOperation = 'source-over';
  ctx.globalAlpha = ramp(moment.phase, 0, 0.2);
  ctx.lineCap = 'round';
  ctx.strokeStyle = css(palette.current);
  ctx.lineWidth = 5;
  ctx.stroke();
  if (cells.length <= MAX_GLOWING) {
    ctx.strokeStyle = css(glows.core(palette.current));
    ctx.lineWidth = 1.8;
    ctx.stroke();
  }
  ctx.restore();
}
