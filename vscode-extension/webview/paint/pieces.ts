/** Blocks, mirrors and wires. Each is painted around the origin. */

import { type Board, LEFT, type Piece, RIGHT, SIDES } from '../board';
import { type Colour, css, mix, type Palette, surface } from '../palette';
import type { PatchPainter } from './layer';
import { type Canvas2D, CELL, HALF, MIN_DETAILED } from './units';

const TILE = 14;
const CORNER = 7;
const ARROW_ANGLES: Record<string, number> = {
  '>': 0,
  v: Math.PI / 2,
  '<': Math.PI,
  '^': -Math.PI / 2,
};
const BARE_KINDS = ['plain', 'directive', 'outputMirror'];
const PLAIN_WIRES = '-|+';

export interface Look {
  /** The colour of the light that it is in. */
  lit?: Colour;
  /** The piece is turning from this symbol, and has come this far, from 0 to 1. */
  turn?: { from: string; part: number };
}

/** Paints each look once and stamps it, which is many times faster than painting every cell. */
export function piecesPainter(board: Board, palette: Palette): PatchPainter {
  const stamps = new Map<string, HTMLCanvasElement>();
  const spots = new Map<string, string>();
  let stampPixels = 0;
  const stampOf = (piece: Piece) => {
    const key = `${piece.symbol}${piece.kind}${piece.joins}${piece.dead}`;
    let stamp = stamps.get(key);
    if (!stamp) {
      const ctx = surface(stampPixels, stampPixels);
      ctx.scale(stampPixels / CELL, stampPixels / CELL);
      ctx.translate(HALF, HALF);
      paintPiece(ctx, piece, palette);
      stamp = ctx.canvas;
      stamps.set(key, stamp);
    }
    return stamp;
  };
  return (ctx, area, cellPixels) => {
    if (cellPixels !== stampPixels) stamps.clear();
    stampPixels = cellPixels;
    const side = cellPixels > 2 ? CELL - CELL / cellPixels : CELL;
    const paintSpot = ({ kind }: Piece, row: number, column: number) => {
      if (!spots.has(kind)) {
        spots.set(kind, palette.wash(palette.ofKind(kind), kind === 'outputMirror' ? 0.3 : 0.6));
      }
      ctx.fillStyle = spots.get(kind) ?? '';
      ctx.fillRect(column * CELL, row * CELL, side, side);
    };
    const stamp = (piece: Piece, row: number, column: number) =>
      ctx.drawImage(stampOf(piece), column * CELL, row * CELL, CELL, CELL);
    board.forEachIn(area, cellPixels < MIN_DETAILED ? paintSpot : stamp);
  };
}

export function paintPiece(ctx: Canvas2D, piece: Piece, palette: Palette, look: Look = {}): void {
  const own = palette.ofKind(piece.kind);
  const faded = mix(palette.floor, palette.ink, palette.isHighContrast ? 0.6 : 0.35);
  const colour = look.lit ?? (piece.dead || piece.kind === 'directive' ? faded : own);
  ctx.lineCap = ctx.lineJoin = 'round';
  if (piece.kind === 'wire') {
    paintWire(ctx, piece, palette, colour);
    return;
  }
  const isBare = BARE_KINDS.includes(piece.kind);
  if (!isBare || look.lit) paintTile(ctx, piece, palette, colour, look.lit !== undefined);
  const isBright = look.lit && !palette.isHighContrast;
  const ink = isBright ? mix(colour, palette.isDark ? [255, 255, 255] : [0, 0, 0], 0.55) : colour;
  ctx.fillStyle = ctx.strokeStyle = css(ink);
  paintSymbol(ctx, piece, palette, look);
}

export function traceWire(ctx: Canvas2D, joins: number, x = 0, y = 0): void {
  for (const { side, rows, columns } of SIDES) {
    if (!(joins & side)) continue;
    ctx.moveTo(x, y);
    ctx.lineTo(x + columns * HALF, y + rows * HALF);
  }
}

function paintWire(ctx: Canvas2D, piece: Piece, palette: Palette, colour: Colour): void {
  ctx.strokeStyle = css(colour);
  ctx.lineWidth = 2.5;
  ctx.beginPath();
  traceWire(ctx, piece.joins);
  ctx.stroke();
  if (PLAIN_WIRES.includes(piece.symbol) && piece.joins) return;
  const isJunction = piece.symbol === 'O';
  ctx.beginPath();
  ctx.arc(0, 0, isJunction ? 5 : TILE - 3, 0, 2 * Math.PI);
  ctx.fillStyle = css(palette.floor);
  ctx.fill();
  if (isJunction) ctx.stroke();
  else {
    ctx.fillStyle = css(colour);
    paintSymbol(ctx, piece, palette, {});
  }
}

function paintTile(
  ctx: Canvas2D,
  piece: Piece,
  palette: Palette,
  colour: Colour,
  isLit: boolean,
): void {
  const isRound = isMirror(piece);
  const reach = isRound ? TILE - 1 : TILE;
  const corner = isRound ? reach : CORNER;
  // A joined side reaches past the cell, where it is cut off along with its outline.
  const [left, right] = [LEFT, RIGHT].map((side) => (piece.joins & side ? CELL : reach)) as [
    number,
    number,
  ];
  ctx.save();
  if (piece.joins) {
    ctx.beginPath();
    ctx.rect(-HALF, -HALF, CELL, CELL);
    ctx.clip();
  }
  ctx.beginPath();
  ctx.roundRect(-left, -reach, left + right, 2 * reach, corner);
  if (palette.isHighContrast) ctx.fillStyle = css(palette.floor);
  else {
    const strength = (isLit ? 0.42 : isRound ? 0.1 : 0.19) * (palette.isDark ? 1 : 0.7);
    const sheen = ctx.createLinearGradient(0, -reach, 0, reach);
    sheen.addColorStop(palette.isDark ? 0 : 1, palette.wash(colour, strength * 1.2));
    sheen.addColorStop(palette.isDark ? 1 : 0, palette.wash(colour, strength * 0.6));
    ctx.fillStyle = sheen;
  }
  ctx.fill();
  ctx.strokeStyle = palette.wash(colour, isLit || palette.isHighContrast ? 1 : 0.5);
  ctx.lineWidth = isLit ? (palette.isHighContrast ? 3.5 : 2.2) : 1.3;
  ctx.stroke();
  ctx.restore();
}

function paintSymbol(ctx: Canvas2D, piece: Piece, palette: Palette, { turn }: Look): void {
  const angleOf = (symbol: string) => (isMirror(piece) ? ARROW_ANGLES[symbol] : undefined);
  const angle = angleOf(piece.symbol);
  const startAngle = turn && angleOf(turn.from);
  ctx.save();
  if (turn && angle !== undefined && startAngle !== undefined) {
    paintArrow(ctx, piece, startAngle + (angle - startAngle) * turn.part);
  } else {
    // Anything else turns over like a card.
    const symbol = turn && turn.part < 0.5 ? turn.from : piece.symbol;
    if (turn) ctx.scale(Math.abs(1 - 2 * turn.part), 1);
    const still = angleOf(symbol);
    if (still === undefined) paintLetter(ctx, symbol, palette);
    else paintArrow(ctx, piece, still);
  }
  ctx.restore();
}

function paintArrow(ctx: Canvas2D, piece: Piece, angle: number): void {
  ctx.rotate(angle);
  // An output mirror is a nozzle on its block, so it sits up against that.
  if (piece.kind === 'outputMirror') ctx.translate(-4, 0);
  ctx.beginPath();
  ctx.moveTo(-2.5, -6);
  ctx.lineTo(4, 0);
  ctx.lineTo(-2.5, 6);
  ctx.lineWidth = 2.8;
  ctx.stroke();
}

function paintLetter(ctx: Canvas2D, symbol: string, palette: Palette): void {
  ctx.font = `bold 20px ${palette.font}`;
  ctx.textAlign = 'center';
  // Fonts hang an asterisk high, where it would miss the beam.
  const { actualBoundingBoxAscent: above, actualBoundingBoxDescent: below } = ctx.measureText(
    /[\p{L}\p{N}_.,'"]/u.test(symbol) ? 'X' : symbol,
  );
  const lift = /\p{Ll}/u.test(symbol) ? 1 : 0;
  ctx.fillText(symbol, 0, (above - below) / 2 - lift, 2 * TILE);
}

function isMirror({ kind }: Piece): boolean {
  return kind === 'mirror' || kind === 'outputMirror';
}
