/** The values on beams and in cells. These are in CSS pixels, to stay legible at any zoom. */

import type { Beam, Cell, CellState, LitPath } from '../../src/scene';
import { contains } from '../board';
import { type Camera, clamp } from '../camera';
import { type Colour, css, type Palette } from '../palette';
import { beamsInSight, pointOn } from './beams';
import { nodesInSight } from './origin';
import type { RenderContext } from './renderContext';
import type { Canvas2D } from './units';

const MAX_LABELS = 60;
const MIN_LABELLED_CELL = 6;
const MAX_LABEL_LENGTH = 24;

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function paintValues(ctx: Canvas2D, render: RenderContext, lit: LitPath): void {
  const { camera } = render;
  const { scene } = render.moment;
  const beams = beamsInSight(render).filter(
    ({ context, value }) => value && render.isInFront(context),
  );
  if (camera.cellSize < MIN_LABELLED_CELL && beams.length > MAX_LABELS / 4) return;
  const labels = new Labels(ctx, render.palette, camera);
  const { cellSize } = camera;

  for (const { cell, value, isChosen } of nodesInSight(render, lit)) {
    const text = shortened(value);
    const box = labels.boxFor(text, ...camera.centreOf(cell));
    box.y += box.height / 2 + cellSize * 0.7;
    labels.add(text, box, render.palette.origin, isChosen);
  }

  for (const beam of beams.slice(0, 4 * MAX_LABELS)) {
    const [x, y] = camera.centreOf(pointOn(beam, Math.min(render.travelled, restingPlace(beam))));
    const box = labels.boxFor(beam.value, x, y);
    // Beside a short beam, so as not to hide all of it.
    const isLevel = beam.from[0] === beam.to[0];
    const room = (lengthOf(beam) - 2) * cellSize;
    const fits = room >= (isLevel ? box.width : box.height) + cellSize;
    const side = (sign: number) =>
      isLevel
        ? { ...box, y: box.y - (sign * (box.height + cellSize)) / 2 }
        : { ...box, x: box.x + (sign * (box.width + cellSize)) / 2 };
    // The side is chosen where the value comes to rest, so that it does not change on the way.
    const rest = pointOn(beam, restingPlace(beam));
    const sign = crowding(render, rest, isLevel, -1) < crowding(render, rest, isLevel, 1) ? -1 : 1;
    labels.add(beam.value, fits ? box : side(sign), render.palette.ofBeam(beam.context), true);
  }

  const carried = new Set(beams.map(({ context, to, value }) => `${context} ${to} ${value}`));
  const isNews = ({ context, cell, values }: CellState) =>
    render.isInFront(context) &&
    contains(render.visible, cell) &&
    values.some((value) => !carried.has(`${context} ${cell} ${value}`));
  const reached = new Set(beams.map(({ context, to }) => `${context} ${to}`));
  const held = render.onBoard([...scene.active, ...scene.waiting]).filter(isNews);
  for (const { context, cell, values } of held.slice(0, 4 * MAX_LABELS)) {
    const text = shortened(values.join(', '));
    const box = labels.boxFor(text, ...camera.centreOf(cell));
    box.x += box.width / 2 + cellSize * 0.3;
    box.y -= box.height / 2 + cellSize * 0.3;
    ctx.globalAlpha = reached.has(`${context} ${cell}`) ? render.arrived : 1;
    labels.add(text, box, render.palette.ofBeam(context), false);
  }
  ctx.globalAlpha = 1;
}

function lengthOf({ from, to, lost }: Beam): number {
  return lost ? 0 : Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]);
}

/** How far along a beam its value stops: short of the cell that it hits. */
function restingPlace(beam: Beam): number {
  const length = lengthOf(beam);
  return length > 4 ? 1 - 2 / length : 0.6;
}

/** How many pieces a label would hide above or right of a point (1), or opposite (-1). */
function crowding(
  { board }: RenderContext,
  [row, column]: Cell,
  isLevel: boolean,
  sign: number,
): number {
  const near = [Math.floor, Math.ceil].flatMap((round) =>
    isLevel
      ? [board.at(row - sign, round(column))]
      : [board.at(round(row), column + sign), board.at(round(row), column + 2 * sign)],
  );
  return near.filter(Boolean).length;
}

function shortened(text: string): string {
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH - 1)}…` : text;
}

class Labels {
  private readonly taken: Box[] = [];
  private readonly fontSize: number;

  constructor(
    private readonly ctx: Canvas2D,
    private readonly palette: Palette,
    private readonly camera: Camera,
  ) {
    this.fontSize = clamp(camera.cellSize * 0.5, 10, 17);
    ctx.font = `bold ${Math.round(this.fontSize)}px ${palette.font}`;
    ctx.textAlign = 'center';
    ctx.lineWidth = 1;
  }

  boxFor(text: string, x: number, y: number): Box {
    const height = Math.round(this.fontSize * 1.45);
    const width = Math.max(height, this.ctx.measureText(text).width + this.fontSize * 0.85);
    return { x: x - width / 2, y: y - height / 2, width, height };
  }

  /** A label that would cover an earlier one is left out. */
  add(text: string, box: Box, colour: Colour, isSolid: boolean): void {
    if (this.camera.isFitted) box.x = clamp(box.x, 1, this.camera.width - box.width - 1);
    if (this.taken.length === MAX_LABELS || this.taken.some((each) => touch(each, box))) return;
    this.taken.push(box);
    const { ctx, palette } = this;
    const { x, y, width, height } = box;
    ctx.beginPath();
    ctx.roundRect(x, y, width, height, height / 2);
    ctx.fillStyle = css(isSolid ? colour : palette.floor);
    ctx.fill();
    ctx.strokeStyle = css(isSolid ? palette.floor : colour);
    ctx.stroke();
    ctx.fillStyle = css(isSolid ? palette.floor : colour);
    ctx.fillText(text, x + width / 2, y + height / 2 + this.fontSize * 0.36);
  }
}

function touch(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
