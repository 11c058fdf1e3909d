/** This tick's beams, and the afterglow of earlier ones. */

import type { Beam, Cell } from '../../src/scene';
import { overlaps } from '../board';
import { TRAIL_TICKS } from '../frameCache';
import { css } from '../palette';
import type { Glows } from './glow';
import { keyOf, type RenderContext } from './renderContext';
import { type Canvas2D, CELL, fillLine, middle } from './units';

// To keep the frame rate, more beams than these are plain lines, and then have no afterglow.
const MAX_GLOWING = 64;
const MAX_IN_TRAIL = 600;
const LOST_BEAM_CELLS = 4;

/** Where a beam ends. A lost one fades out a few cells further on. */
export function endOf({ from, to, lost }: Beam): Cell {
  if (!lost) return to;
  const onward = (axis: 0 | 1) => to[axis] + Math.sign(to[axis] - from[axis]) * LOST_BEAM_CELLS;
  return [onward(0), onward(1)];
}

export function pointOn(beam: Beam, part: number): Cell {
  const [from, to] = [beam.from, endOf(beam)];
  return [from[0] + (to[0] - from[0]) * part, from[1] + (to[1] - from[1]) * part];
}

export function beamsInSight(render: RenderContext, scene = render.moment.scene): Beam[] {
  const beams = render.onBoard(scene.beams, scene);
  return beams.filter((beam) => overlaps(render.visible, beam.from, endOf(beam)));
}

export function paintBeams(ctx: Canvas2D, render: RenderContext, glows: Glows): void {
  const paths = new Set<number>();
  const beams = render.distinct(beamsInSight(render), pathOf, paths);
  ctx.save();
  // A path that is lit again keeps its afterglow until the new beam has covered it.
  if (beams.length < MAX_IN_TRAIL) {
    paintTrail(ctx, render, glows, render.travelled < 1 ? new Set() : paths);
  }
  if (beams.length > MAX_GLOWING) paintLines(ctx, render, beams, render.travelled, 1);
  else for (const beam of beams) paintBeam(ctx, render, glows, beam);
  ctx.restore();
}

/** A beam's start and heading. */
function pathOf({ from, to }: Beam): number {
  return keyOf(from) * 9 + 3 * Math.sign(to[0] - from[0]) + Math.sign(to[1] - from[1]);
}

function paintTrail(ctx: Canvas2D, render: RenderContext, glows: Glows, paths: Set<number>): void {
  let painted = 0;
  for (const [age, scene] of render.moment.trail.entries()) {
    const hits = beamsInSight(render, scene).filter(({ lost }) => !lost);
    const beams = render.distinct(hits, pathOf, paths);
    painted += beams.length;
    if (painted > MAX_IN_TRAIL) return;
    const strength = (1 - (age + render.faded) / (TRAIL_TICKS + 0.5)) ** 2;
    paintLines(ctx, render, beams, 1, strength * 0.9);
    if (painted > MAX_GLOWING) continue;
    for (const beam of beams) {
      along(ctx, beam, (length) => {
        ctx.globalAlpha = strength * 0.75 * render.strengthOf(beam.context);
        glows.sheath(ctx, render.palette.ofBeam(beam.context), length, CELL * 0.55, false);
      });
    }
  }
}

function paintLines(
  ctx: Canvas2D,
  render: RenderContext,
  beams: Beam[],
  part: number,
  alpha: number,
): void {
  const width = Math.max(2.6, (1.5 * CELL) / render.cellPixels);
  let context: number | undefined;
  for (const beam of beams) {
    if (beam.context !== context) {
      context = beam.context;
      ctx.fillStyle = css(render.palette.ofBeam(context), alpha * render.strengthOf(context));
    }
    fillLine(ctx, beam.from, pointOn(beam, part), width);
  }
}

function paintBeam(ctx: Canvas2D, render: RenderContext, glows: Glows, beam: Beam): void {
  const colour = render.palette.ofBeam(beam.context);
  // On a small board, light keeps a width that can be seen.
  const scale = Math.max(1, 18 / render.camera.cellSize) ** 0.75;
  const { isFilmed } = render.moment;
  const spread = scale * (isFilmed ? 0.75 : 1);
  along(ctx, beam, (whole) => {
    const length = whole * render.travelled;
    ctx.globalAlpha = render.strengthOf(beam.context);
    // In a film, what a beam has passed stays as it is. Otherwise its shading is stretched.
    const shaded = isFilmed && !beam.lost ? whole : length;
    glows.sheath(ctx, colour, length, CELL * 0.95 * spread, beam.lost, length / shaded);
    for (const [shade, width] of [
      [colour, 6],
      [glows.core(colour), 2.4],
    ] as const) {
      const light = ctx.createLinearGradient(0, 0, shaded, 0);
      light.addColorStop(0, css(shade, beam.lost ? 1 : 0.6));
      light.addColorStop(1, css(shade, beam.lost ? 0 : 1));
      ctx.fillStyle = light;
      ctx.fillRect(0, (-width * scale) / 2, length, width * scale);
    }
    if (beam.lost) return;
    glows.halo(ctx, colour, length, 0, CELL * 1.45 * spread);
    ctx.fillStyle = css(glows.core(colour));
    ctx.beginPath();
    ctx.arc(length, 0, 4.5 * scale, 0, 2 * Math.PI);
    ctx.fill();
  });
}

/** Paints with the beam running from the origin along the x axis. */
function along(ctx: Canvas2D, beam: Beam, paint: (length: number) => void): void {
  const [row, column] = beam.from;
  const [endRow, endColumn] = endOf(beam);
  ctx.save();
  ctx.translate(middle(column), middle(row));
  ctx.rotate(Math.atan2(endRow - row, endColumn - column));
  paint(Math.hypot(endRow - row, endColumn - column) * CELL);
  ctx.restore();
}
