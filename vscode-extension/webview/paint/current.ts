/** The flash of wires that carry current. */

import { contains, SIDES } from '../board';
import { css } from '../palette';
import type { Glows } from './glow';
import { traceWire } from './pieces';
import type { Shot } from './renderContext';
import { CELL, middle, type Pen, ramp } from './units';

const MOST_GLOWING = 400;

export function paintCurrent(pen: Pen, shot: Shot, glows: Glows): void {
  const { board, palette, moment } = shot;
  const live = new Map<string, [row: number, column: number]>();
  for (const { context, span } of shot.onBoard(moment.scene.wires)) {
    const [row, first, width] = span;
    if (!shot.isInFront(context)) continue;
    const end = Math.min(first + width, shot.visible.right + 1);
    for (let column = Math.max(first, shot.visible.left - 1); column < end; column++) {
      live.set(`${row},${column}`, [row, column]);
    }
  }
  const cells = [...live.values()].filter((cell) => contains(shot.visible, cell));
  if (!cells.length) return;

  pen.save();
  const flash = ramp(moment.phase, 0, 0.2) * (1 - 0.3 * ramp(moment.phase, 0.4, 1));
  if (palette.isDark) pen.globalCompositeOperation = 'lighter';
  pen.globalAlpha = flash * 0.55;
  for (const [row, column] of cells.length > MOST_GLOWING ? [] : cells) {
    glows.halo(pen, palette.current, middle(column), middle(row), CELL * 1.35);
  }
  pen.beginPath();
  for (const [row, column] of cells) {
    let joins = board.at(row, column)?.joins ?? 0;
    // At a crossing, the other wire stays dark.
    for (const { side, rows, columns } of SIDES) {
      const [nextRow, nextColumn] = [row + rows, column + columns];
      const isWire = board.at(nextRow, nextColumn)?.kind === 'wire';
      if (isWire && !live.has(`${nextRow},${nextColumn}`)) joins &= ~side;
    }
    traceWire(pen, joins, middle(column), middle(row));
  }
  pen.globalCompositeOperation = 'source-over';
  pen.globalAlpha = ramp(moment.phase, 0, 0.2);
  pen.lineCap = 'round';
  pen.strokeStyle = css(palette.current);
  pen.lineWidth = 5;
  pen.stroke();
  if (cells.length <= MOST_GLOWING) {
    pen.strokeStyle = css(glows.core(palette.current));
    pen.lineWidth = 1.8;
    pen.stroke();
  }
  pen.restore();
}
