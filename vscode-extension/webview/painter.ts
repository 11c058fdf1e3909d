/** The order in which things are drawn, on the screen or in a picture. */

import type { BeamPath } from '../src/boardView/messages';
import type { Cell, FileCell, LitPath } from '../src/scene';
import type { Board } from './board';
import type { Camera } from './camera';
import { paintBeams } from './paint/beams';
import { paintCells, paintRing } from './paint/cells';
import { paintCurrent } from './paint/current';
import { floorPainter } from './paint/floor';
import { Glows } from './paint/glow';
import { Layer } from './paint/layer';
import { paintDot, paintOriginNodes, paintOriginWays } from './paint/origin';
import { piecesPainter } from './paint/pieces';
import { RenderContext } from './paint/renderContext';
import { type Canvas2D, CELL } from './paint/units';
import { paintValues } from './paint/values';
import { css, type Palette } from './palette';
import type { Moment } from './source';

/** What the user has pointed out. */
export interface Marks {
  chosenCall?: number;
  litPath?: LitPath;
  cursor?: Cell;
  breakpoints?: FileCell[];
}

export class Painter {
  private readonly glows: Glows;
  private readonly pieces: Layer;
  private floor: Layer;

  constructor(
    private readonly ctx: Canvas2D,
    private readonly camera: Camera,
    private readonly palette: Palette,
    private readonly board: Board,
    beamPaths: BeamPath[],
  ) {
    this.glows = new Glows(palette);
    this.pieces = new Layer(piecesPainter(board, palette), board.bounds);
    this.floor = this.floorWith(beamPaths);
  }

  setBeamPaths(beamPaths: BeamPath[]): void {
    this.floor = this.floorWith(beamPaths);
  }

  /** Returns false if some detail is left for the next time. */
  paint(moment: Moment | undefined, marks: Marks, isZooming = false): boolean {
    const { ctx, board, camera, palette, glows } = this;
    const { chosenCall, litPath = [], cursor, breakpoints = [] } = marks;
    const render = moment && new RenderContext(board, moment, palette, camera, chosenCall);
    clear(ctx, palette);
    const isFloorDone = this.floor.draw(ctx, camera, isZooming);
    if (render) this.onBoard(() => paintOriginWays(ctx, render, litPath));
    if (render) this.onBoard(() => paintBeams(ctx, render, glows));
    const arePiecesDone = this.pieces.draw(ctx, camera, isZooming);
    this.onBoard(() => {
      if (render) paintCurrent(ctx, render, glows);
      if (render) paintOriginNodes(ctx, render, litPath);
      if (render) paintCells(ctx, render, glows);
      for (const { span } of board.layout.errors) {
        paintRing(ctx, [span[0], span[1]], palette.error, span[2]);
      }
      if (cursor) paintRing(ctx, cursor, palette.focus);
      if (cursor && board.at(...cursor)) paintDot(ctx, cursor, palette.breakpoint, 0.5);
      for (const { file, cell } of breakpoints) {
        if (file === board.file) paintDot(ctx, cell, palette.breakpoint);
      }
    });
    ctx.scale(camera.pixelRatio, camera.pixelRatio);
    if (render) paintValues(ctx, render, litPath);
    return isFloorDone && arePiecesDone;
  }

  private floorWith(beamPaths: BeamPath[]): Layer {
    return new Layer(floorPainter(this.board, this.board.file ? [] : beamPaths, this.palette));
  }

  private onBoard(paint: () => void): void {
    const { x, y, cellSize, pixelRatio } = this.camera;
    const scale = (cellSize * pixelRatio) / CELL;
    const snapped = (length: number) => Math.round(length * pixelRatio);
    this.ctx.setTransform(scale, 0, 0, scale, snapped(x), snapped(y));
    paint();
    this.ctx.resetTransform();
  }
}

export function clear(ctx: Canvas2D, palette: Palette): void {
  ctx.resetTransform();
  ctx.fillStyle = css(palette.floor);
  ctx.fillRect(0, 0, ctx.canvas.width, ctx.canvas.height);
}
