/** Cells that are not at rest: firing, about to fire, turned, or in trouble. */

import type { Cell, Placed, Scene } from '../../src/scene';
import { contains, type Piece } from '../board';
import { type Colour, css } from '../palette';
import type { Glows } from './glow';
import { paintPiece } from './pieces';
import { keyOf, type RenderContext } from './renderContext';
import { type Canvas2D, CELL, HALF, inCell, MIN_DETAILED, ramp } from './units';

const MAX_DETAILED = 128;

interface Light {
  cell: Cell;
  colour: Colour;
  strength: number;
}

export function paintCells(ctx: Canvas2D, render: RenderContext, glows: Glows): void {
  const { moment, palette } = render;
  const { scene, phase } = moment;
  const shown = <Item extends Placed>(items: Item[]) =>
    render.onBoard(items).filter(({ cell }) => contains(render.visible, cell));
  const once = (items: Placed[]) => render.distinct(shown(items), ({ cell }) => keyOf(cell));

  const flips = flipsIn(render, scene);
  const earlier = moment.before ? flipsIn(render, moment.before) : flips;
  const part = ramp(phase, 0.35, 1);
  const changed = new Map([...(part < 1 ? earlier : []), ...flips]);
  const lights: Light[] = [
    ...once(scene.fired).map(({ cell, context }) => ({
      cell,
      colour: palette.ofBeam(context),
      strength: render.strengthOf(context) * (1 - 0.25 * render.faded),
    })),
    ...once(scene.active).map(({ cell, context }) => ({
      cell,
      colour: palette.active,
      strength: render.strengthOf(context) * (scene.beams.length ? render.arrived : 1),
    })),
  ];
  const isCrowded = lights.length > MAX_DETAILED;
  const isTiny = render.cellPixels < MIN_DETAILED;

  const paint = (cell: Cell, lit: Colour) => {
    const written = render.board.at(...cell);
    const [now, then] = [flips, earlier].map((each) => each.get(keyOf(cell))?.symbol);
    const piece: Piece = { kind: 'plain', dead: false, joins: 0, ...written, symbol: '' };
    piece.symbol = now ?? written?.symbol ?? '';
    const from = then ?? written?.symbol ?? '';
    const turn = from === piece.symbol || part === 1 ? undefined : { from, part };
    paintPiece(ctx, piece, palette, { lit, turn });
  };

  for (const { cell } of changed.values()) {
    if (isTiny || changed.size > 4 * MAX_DETAILED)
      paintSpot(ctx, { cell, colour: palette.current, strength: 1 });
    else inCell(ctx, cell, () => paint(cell, palette.current));
  }
  for (const light of lights) {
    if (isTiny || isCrowded) paintSpot(ctx, { ...light, strength: light.strength * 0.6 });
    else {
      inCell(ctx, light.cell, () => {
        ctx.globalAlpha = light.strength * 0.5;
        glows.halo(ctx, light.colour, 0, 0, CELL * 1.3);
        ctx.globalAlpha = light.strength;
        paint(light.cell, light.colour);
      });
    }
  }

  const { ending, stop } = moment;
  const error = ending?.cell ? [{ context: ending.context, cell: ending.cell }] : [];
  for (const { cell } of shown([...scene.mishaps, ...error])) paintRing(ctx, cell, palette.error);
  for (const { cell } of shown(stop ? [stop] : [])) paintRing(ctx, cell, palette.active);
}

export function paintRing(ctx: Canvas2D, [row, column]: Cell, colour: Colour, width = 1): void {
  const gap = 3;
  ctx.beginPath();
  ctx.roundRect(column * CELL - gap, row * CELL - gap, width * CELL + 2 * gap, CELL + 2 * gap, 11);
  ctx.strokeStyle = css(colour);
  ctx.lineWidth = Math.max(2.2, (1.5 * devicePixelRatio) / ctx.getTransform().a);
  ctx.stroke();
}

function paintSpot(ctx: Canvas2D, { cell: [row, column], colour, strength }: Light): void {
  ctx.fillStyle = css(colour, strength);
  ctx.fillRect(column * CELL + HALF / 8, row * CELL + HALF / 8, CELL - HALF / 4, CELL - HALF / 4);
}

/** Calls share their cells, so the chosen call decides. The main board's cells are its own. */
function flipsIn(render: RenderContext, scene: Scene): Map<number, Scene['flips'][number]> {
  const counts = ({ context, cell }: Placed) =>
    (context === 0 || render.isInFront(context)) && contains(render.visible, cell);
  const flips = render.onBoard(scene.flips, scene).filter(counts);
  return new Map(flips.map((flip) => [keyOf(flip.cell), flip]));
}
