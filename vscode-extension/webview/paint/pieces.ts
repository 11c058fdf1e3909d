/** Blocks, mirrors and wires. Each is painted around the origin. */

import { type Board, LEFT, type Piece, RIGHT, SIDES } from '../board';
import { type Colour, css, mix, type Palette, surface } from '../palette';
import type { PatchPainter } from './layer';
import { CELL, HALF, type Pen, SMALLEST_DETAILED } from './units';

const TILE = 14;
const CORNER = 7;
const ARROW_ANGLES: Record<string, number> = {
  '>': 0,
  v: Math.PI / 2,
  '<': Math.PI,
  '^': -Math.PI / 2,
};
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
      const pen = surface(stampPixels, stampPixels);
      pen.scale(stampPixels / CELL, stampPixels / CELL);
      pen.translate(HALF, HALF);
      paintPiece(pen, piece, palette);
      stamp = pen.canvas;
      stamps.set(key, stamp);
    }
    return stamp;
  };
  return (pen, area, cellPixels) => {
    if (cellPixels !== stampPixels) stamps.clear();
    stampPixels = cellPixels;
    const side = cellPixels > 2 ? CELL - CELL / cellPixels : CELL;
    const paintSpot = ({ kind }: Piece, row: number, column: number) => {
      if (!spots.has(kind)) {
        spots.set(kind, palette.wash(palette.ofKind(kind), kind === 'outputMirror' ? 0.3 : 0.6));
      }
      pen.fillStyle = spots.get(kind) ?? '';
      pen.fillRect(column * CELL, row * CELL, side, side);
    };
    const stamp = (piece: Piece, row: number, column: number) =>
      pen.drawImage(stampOf(piece), column * CELL, row * CELL, CELL, CELL);
    board.forEachIn(area, cellPixels < SMALLEST_DETAILED ? paintSpot : stamp);
  };
}

export function paintPiece(pen: Pen, piece: Piece, palette: Palette, look: Look = {}): void {
  const own = palette.ofKind(piece.kind);
  const faded = mix(palette.floor, palette.ink, palette.isHighContrast ? 0.6 : 0.35);
  const colour = look.lit ?? (piece.dead ? faded : own);
  pen.lineCap = pen.lineJoin = 'round';
  if (piece.kind === 'wire') {
    paintWire(pen, piece, palette, colour);
    return;
  }
  const isBare = piece.kind === 'plain' || piece.kind === 'outputMirror';
  if (!isBare || look.lit) paintTile(pen, piece, palette, colour, look.lit !== undefined);
  const isBright = look.lit && !palette.isHighContrast;
  const ink = isBright ? mix(colour, palette.isDark ? [255, 255, 255] : [0, 0, 0], 0.55) : colour;
  pen.fillStyle = pen.strokeStyle = css(ink);
  paintSymbol(pen, piece, palette, look);
}

export function traceWire(pen: Pen, joins: number, x = 0, y = 0): void {
  for (const { side, rows, columns } of SIDES) {
    if (!(joins & side)) continue;
    pen.moveTo(x, y);
    pen.lineTo(x + columns * HALF, y + rows * HALF);
  }
}

function paintWire(pen: Pen, piece: Piece, palette: Palette, colour: Colour): void {
  pen.strokeStyle = css(colour);
  pen.lineWidth = 2.5;
  pen.beginPath();
  traceWire(pen, piece.joins);
  pen.stroke();
  if (PLAIN_WIRES.includes(piece.symbol) && piece.joins) return;
  const isJunction = piece.symbol === 'O';
  pen.beginPath();
  pen.arc(0, 0, isJunction ? 5 : TILE - 3, 0, 2 * Math.PI);
  pen.fillStyle = css(palette.floor);
  pen.fill();
  if (isJunction) pen.stroke();
  else {
    pen.fillStyle = css(colour);
    paintSymbol(pen, piece, palette, {});
  }
}

function paintTile(pen: Pen, piece: Piece, palette: Palette, colour: Colour, isLit: boolean): void {
  const isRound = isMirror(piece);
  const reach = isRound ? TILE - 1 : TILE;
  const corner = isRound ? reach : CORNER;
  // A joined side reaches past the cell, where it is cut off along with its outline.
  const [left, right] = [LEFT, RIGHT].map((side) => (piece.joins & side ? CELL : reach)) as [
    number,
    number,
  ];
  pen.save();
  if (piece.joins) {
    pen.beginPath();
    pen.rect(-HALF, -HALF, CELL, CELL);
    pen.clip();
  }
  pen.beginPath();
  pen.roundRect(-left, -reach, left + right, 2 * reach, corner);
  if (palette.isHighContrast) pen.fillStyle = css(palette.floor);
  else {
    const strength = (isLit ? 0.42 : isRound ? 0.1 : 0.19) * (palette.isDark ? 1 : 0.7);
    const sheen = pen.createLinearGradient(0, -reach, 0, reach);
    sheen.addColorStop(palette.isDark ? 0 : 1, palette.wash(colour, strength * 1.2));
    sheen.addColorStop(palette.isDark ? 1 : 0, palette.wash(colour, strength * 0.6));
    pen.fillStyle = sheen;
  }
  pen.fill();
  pen.strokeStyle = palette.wash(colour, isLit || palette.isHighContrast ? 1 : 0.5);
  pen.lineWidth = isLit ? (palette.isHighContrast ? 3.5 : 2.2) : 1.3;
  pen.stroke();
  pen.restore();
}

function paintSymbol(pen: Pen, piece: Piece, palette: Palette, { turn }: Look): void {
  const angleOf = (symbol: string) => (isMirror(piece) ? ARROW_ANGLES[symbol] : undefined);
  const angle = angleOf(piece.symbol);
  const startAngle = turn && angleOf(turn.from);
  pen.save();
  if (turn && angle !== undefined && startAngle !== undefined) {
    paintArrow(pen, piece, startAngle + (angle - startAngle) * turn.part);
  } else {
    // Anything else turns over like a card.
    const symbol = turn && turn.part < 0.5 ? turn.from : piece.symbol;
    if (turn) pen.scale(Math.abs(1 - 2 * turn.part), 1);
    const still = angleOf(symbol);
    if (still === undefined) paintLetter(pen, symbol, palette);
    else paintArrow(pen, piece, still);
  }
  pen.restore();
}

function paintArrow(pen: Pen, piece: Piece, angle: number): void {
  pen.rotate(angle);
  // An output mirror is a nozzle on its block, so it sits up against that.
  if (piece.kind === 'outputMirror') pen.translate(-4, 0);
  pen.beginPath();
  pen.moveTo(-2.5, -6);
  pen.lineTo(4, 0);
  pen.lineTo(-2.5, 6);
  pen.lineWidth = 2.8;
  pen.stroke();
}

function paintLetter(pen: Pen, symbol: string, palette: Palette): void {
  pen.font = `bold 20px ${palette.font}`;
  pen.textAlign = 'center';
  // Fonts hang an asterisk high, where it would miss the beam.
  const { actualBoundingBoxAscent: above, actualBoundingBoxDescent: below } = pen.measureText(
    /[\p{L}\p{N}_.,'"]/u.test(symbol) ? 'X' : symbol,
  );
  const lift = /\p{Ll}/u.test(symbol) ? 1 : 0;
  pen.fillText(symbol, 0, (above - below) / 2 - lift, 2 * TILE);
}

function isMirror({ kind }: Piece): boolean {
  return kind === 'mirror' || kind === 'outputMirror';
}
