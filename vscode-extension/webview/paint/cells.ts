/** Cells that are not at rest: firing, about to fire, turned, or in trouble. */

import type { Cell, Placed, Scene } from '../../src/scene';
import { contains, type Piece } from '../board';
import { type Colour, css } from '../palette';
import type { Glows } from './glow';
import { paintPiece } from './pieces';
import { keyOf, type Shot } from './renderContext';
import { CELL, HALF, inCell, type Pen, ramp, SMALLEST_DETAILED } from './units';

const MOST_DETAILED = 128;

interface Light {
  cell: Cell;
  colour: Colour;
  strength: number;
}

export function paintCells(pen: Pen, shot: Shot, glows: Glows): void {
  const { moment, palette } = shot;
  const { scene, phase } = moment;
  const shown = <Item extends Placed>(items: Item[]) =>
    shot.onBoard(items).filter(({ cell }) => contains(shot.visible, cell));
  const once = (items: Placed[]) => shot.distinct(shown(items), ({ cell }) => keyOf(cell));

  const flips = flipsIn(shot, scene);
  const earlier = moment.before ? flipsIn(shot, moment.before) : flips;
  const part = ramp(phase, 0.35, 1);
  const changed = new Map([...(part < 1 ? earlier : []), ...flips]);
  const lights: Light[] = [
    ...once(scene.fired).map(({ cell, context }) => ({
      cell,
      colour: palette.ofBeam(context),
      strength: shot.strengthOf(context) * (1 - 0.25 * phase),
    })),
    ...once(scene.active).map(({ cell, context }) => ({
      cell,
      colour: palette.active,
      strength: shot.strengthOf(context) * (scene.beams.length ? shot.arrived : 1),
    })),
  ];
  const isCrowded = lights.length > MOST_DETAILED;
  const isTiny = shot.cellPixels < SMALLEST_DETAILED;

  const paint = (cell: Cell, lit: Colour) => {
    const written = shot.board.at(...cell);
    const [now, then] = [flips, earlier].map((each) => each.get(keyOf(cell))?.symbol);
    const piece: Piece = { kind: 'plain', dead: false, joins: 0, ...written, symbol: '' };
    piece.symbol = now ?? written?.symbol ?? '';
    const from = then ?? written?.symbol ?? '';
    const turn = from === piece.symbol || part === 1 ? undefined : { from, part };
    paintPiece(pen, piece, palette, { lit, turn });
  };

  for (const { cell } of changed.values()) {
    if (isTiny || changed.size > 4 * MOST_DETAILED)
      paintSpot(pen, { cell, colour: palette.current, strength: 1 });
    else inCell(pen, cell, () => paint(cell, palette.current));
  }
  for (const light of lights) {
    if (isTiny || isCrowded) paintSpot(pen, { ...light, strength: light.strength * 0.6 });
    else {
      inCell(pen, light.cell, () => {
        pen.globalAlpha = light.strength * 0.5;
        glows.halo(pen, light.colour, 0, 0, CELL * 1.3);
        pen.globalAlpha = light.strength;
        paint(light.cell, light.colour);
      });
    }
  }

  const { ending, stop } = moment;
  const fault = ending?.cell ? [{ context: ending.context, cell: ending.cell }] : [];
  for (const { cell } of shown([...scene.mishaps, ...fault])) paintRing(pen, cell, palette.error);
  for (const { cell } of shown(stop ? [stop] : [])) paintRing(pen, cell, palette.active);
}

export function paintRing(pen: Pen, [row, column]: Cell, colour: Colour, width = 1): void {
  const gap = 3;
  pen.beginPath();
  pen.roundRect(column * CELL - gap, row * CELL - gap, width * CELL + 2 * gap, CELL + 2 * gap, 11);
  pen.strokeStyle = css(colour);
  pen.lineWidth = Math.max(2.2, (1.5 * devicePixelRatio) / pen.getTransform().a);
  pen.stroke();
}

function paintSpot(pen: Pen, { cell: [row, column], colour, strength }: Light): void {
  pen.fillStyle = css(colour, strength);
  pen.fillRect(column * CELL + HALF / 8, row * CELL + HALF / 8, CELL - HALF / 4, CELL - HALF / 4);
}

/** Calls share their cells, so the chosen call decides. The main board's cells are its own. */
function flipsIn(shot: Shot, scene: Scene): Map<number, Scene['flips'][number]> {
  const counts = ({ context, cell }: Placed) =>
    (context === 0 || shot.isInFront(context)) && contains(shot.visible, cell);
  const flips = shot.onBoard(scene.flips, scene).filter(counts);
  return new Map(flips.map((flip) => [keyOf(flip.cell), flip]));
}
