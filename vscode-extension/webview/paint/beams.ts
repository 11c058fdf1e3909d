/** This tick's beams, and the afterglow of earlier ones. */

import type { Beam, Cell } from '../../src/scene';
import { overlaps } from '../board';
import { TRAIL_TICKS } from '../frameCache';
import { css } from '../palette';
import type { Glows } from './glow';
import { keyOf, type Shot } from './renderContext';
import { CELL, fillLine, middle, type Pen } from './units';

// To keep the frame rate, more beams than these are plain lines, and then have no afterglow.
const MOST_GLOWING = 64;
const MOST_IN_TRAIL = 600;
const LOST_CELLS = 4;

/** Where a beam ends. A lost one fades out a few cells further on. */
export function endOf({ from, to, lost }: Beam): Cell {
  if (!lost) return to;
  const onward = (axis: 0 | 1) => to[axis] + Math.sign(to[axis] - from[axis]) * LOST_CELLS;
  return [onward(0), onward(1)];
}

export function pointOn(beam: Beam, part: number): Cell {
  const [from, to] = [beam.from, endOf(beam)];
  return [from[0] + (to[0] - from[0]) * part, from[1] + (to[1] - from[1]) * part];
}

export function beamsInSight(shot: Shot, scene = shot.moment.scene): Beam[] {
  const beams = shot.onBoard(scene.beams, scene);
  return beams.filter((beam) => overlaps(shot.visible, beam.from, endOf(beam)));
}

export function paintBeams(pen: Pen, shot: Shot, glows: Glows): void {
  const paths = new Set<number>();
  const beams = shot.distinct(beamsInSight(shot), pathOf, paths);
  pen.save();
  // A path that is lit again keeps its afterglow until the new beam has covered it.
  if (beams.length < MOST_IN_TRAIL) {
    paintTrail(pen, shot, glows, shot.travelled < 1 ? new Set() : paths);
  }
  if (beams.length > MOST_GLOWING) paintLines(pen, shot, beams, shot.travelled, 1);
  else for (const beam of beams) paintBeam(pen, shot, glows, beam);
  pen.restore();
}

/** A beam's start and heading. */
function pathOf({ from, to }: Beam): number {
  return keyOf(from) * 9 + 3 * Math.sign(to[0] - from[0]) + Math.sign(to[1] - from[1]);
}

function paintTrail(pen: Pen, shot: Shot, glows: Glows, paths: Set<number>): void {
  let painted = 0;
  for (const [age, scene] of shot.moment.trail.entries()) {
    const hits = beamsInSight(shot, scene).filter(({ lost }) => !lost);
    const beams = shot.distinct(hits, pathOf, paths);
    painted += beams.length;
    if (painted > MOST_IN_TRAIL) return;
    const strength = (1 - (age + shot.moment.phase) / (TRAIL_TICKS + 0.5)) ** 2;
    paintLines(pen, shot, beams, 1, strength * 0.9);
    if (painted > MOST_GLOWING) continue;
    for (const beam of beams) {
      along(pen, beam, (length) => {
        pen.globalAlpha = strength * 0.75 * shot.strengthOf(beam.context);
        glows.sheath(pen, shot.palette.ofBeam(beam.context), length, CELL * 0.55, false);
      });
    }
  }
}

function paintLines(pen: Pen, shot: Shot, beams: Beam[], part: number, alpha: number): void {
  const width = Math.max(2.6, (1.5 * CELL) / shot.cellPixels);
  let context: number | undefined;
  for (const beam of beams) {
    if (beam.context !== context) {
      context = beam.context;
      pen.fillStyle = css(shot.palette.ofBeam(context), alpha * shot.strengthOf(context));
    }
    fillLine(pen, beam.from, pointOn(beam, part), width);
  }
}

function paintBeam(pen: Pen, shot: Shot, glows: Glows, beam: Beam): void {
  const colour = shot.palette.ofBeam(beam.context);
  // On a small board, light keeps a width that can be seen.
  const scale = Math.max(1, (18 * devicePixelRatio) / shot.cellPixels) ** 0.75;
  along(pen, beam, (whole) => {
    const length = whole * shot.travelled;
    pen.globalAlpha = shot.strengthOf(beam.context);
    glows.sheath(pen, colour, length, CELL * 0.95 * scale, beam.lost);
    for (const [shade, width] of [
      [colour, 6],
      [glows.core(colour), 2.4],
    ] as const) {
      const light = pen.createLinearGradient(0, 0, length, 0);
      light.addColorStop(0, css(shade, beam.lost ? 1 : 0.6));
      light.addColorStop(1, css(shade, beam.lost ? 0 : 1));
      pen.fillStyle = light;
      pen.fillRect(0, (-width * scale) / 2, length, width * scale);
    }
    if (beam.lost) return;
    glows.halo(pen, colour, length, 0, CELL * 1.45 * scale);
    pen.fillStyle = css(glows.core(colour));
    pen.beginPath();
    pen.arc(length, 0, 4.5 * scale, 0, 2 * Math.PI);
    pen.fill();
  });
}

/** Paints with the beam running from the origin along the x axis. */
function along(pen: Pen, beam: Beam, paint: (length: number) => void): void {
  const [row, column] = beam.from;
  const [endRow, endColumn] = endOf(beam);
  pen.save();
  pen.translate(middle(column), middle(row));
  pen.rotate(Math.atan2(endRow - row, endColumn - column));
  paint(Math.hypot(endRow - row, endColumn - column) * CELL);
  pen.restore();
}
