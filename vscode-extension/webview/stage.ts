/** The canvas, and the order in which things are drawn on it. */

import type { BeamPath } from '../src/boardView/messages';
import type { Cell, FileCell, LitPath } from '../src/scene';
import type { Board } from './board';
import { Camera } from './camera';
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
import { canvas2dOf, css, Palette } from './palette';
import type { Moment } from './source';

const ZOOM_SETTLES_MS = 150;

export class Stage {
  readonly camera = new Camera();
  board: Board | undefined;
  /** The cell under the pointer, or the one that the arrow keys chose. */
  cursor: Cell | undefined;
  litPath: LitPath = [];
  breakpoints: FileCell[] = [];

  private readonly ctx: Canvas2D;
  private palette = new Palette();
  private glows = new Glows(this.palette);
  private beamPaths: BeamPath[] = [];
  private floor: Layer | undefined;
  private pieces: Layer | undefined;
  private zoomTimer: number | undefined;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly redraw: () => void,
  ) {
    this.ctx = canvas2dOf(canvas, { alpha: false });
    new ResizeObserver(redraw).observe(canvas);
    // VS Code hands a new theme over as variables on the root and a class on the body.
    const themes = new MutationObserver(() => this.readTheme());
    themes.observe(document.documentElement, { attributeFilter: ['style'] });
    themes.observe(document.body, { attributeFilter: ['class'] });
  }

  setBoard(board: Board | undefined): void {
    this.board = board;
    this.floor = this.pieces = undefined;
  }

  setBeamPaths(beamPaths: BeamPath[]): void {
    if (beamPaths === this.beamPaths) return;
    this.beamPaths = beamPaths;
    this.floor = undefined;
  }

  zoom(factor: number, x?: number, y?: number): void {
    this.camera.zoom(factor, x, y);
    clearTimeout(this.zoomTimer);
    this.zoomTimer = setTimeout(() => {
      this.zoomTimer = undefined;
      this.camera.sharpen(x, y);
      this.redraw();
    }, ZOOM_SETTLES_MS);
    this.redraw();
  }

  fit(): void {
    this.camera.isFitted = true;
    this.redraw();
  }

  draw(moment: Moment | undefined, chosenCall: number | undefined): void {
    const { ctx, board, camera, palette, glows } = this;
    this.matchSize();
    ctx.resetTransform();
    ctx.fillStyle = css(palette.floor);
    ctx.fillRect(0, 0, this.canvas.width, this.canvas.height);
    if (!board || !camera.width || !camera.height) return;
    if (camera.isFitted) camera.fit(board.bounds);
    this.canvas.classList.toggle('fitted', camera.isFitted);

    const cellPixels = camera.cellSize * devicePixelRatio;
    const render =
      moment && new RenderContext(board, moment, palette, camera.visible, cellPixels, chosenCall);
    const isZooming = this.zoomTimer !== undefined;
    this.floor ??= new Layer(floorPainter(board, board.file ? [] : this.beamPaths, palette));
    this.pieces ??= new Layer(piecesPainter(board, palette), board.bounds);

    if (!this.floor.draw(ctx, camera, isZooming)) this.redraw();
    if (render) this.onBoard(() => paintOriginWays(ctx, render, this.litPath));
    if (render) this.onBoard(() => paintBeams(ctx, render, glows));
    if (!this.pieces.draw(ctx, camera, isZooming)) this.redraw();
    this.onBoard(() => {
      if (render) paintCurrent(ctx, render, glows);
      if (render) paintOriginNodes(ctx, render, this.litPath);
      if (render) paintCells(ctx, render, glows);
      for (const { span } of board.layout.errors) {
        paintRing(ctx, [span[0], span[1]], palette.error, span[2]);
      }
      if (this.cursor) paintRing(ctx, this.cursor, palette.focus);
      if (this.cursor && board.at(...this.cursor))
        paintDot(ctx, this.cursor, palette.breakpoint, 0.5);
      for (const { file, cell } of this.breakpoints) {
        if (file === board.file) paintDot(ctx, cell, palette.breakpoint);
      }
    });
    ctx.scale(devicePixelRatio, devicePixelRatio);
    if (render) paintValues(ctx, render, camera, this.litPath);
  }

  private onBoard(paint: () => void): void {
    const { x, y, cellSize } = this.camera;
    const scale = (cellSize * devicePixelRatio) / CELL;
    const snapped = (length: number) => Math.round(length * devicePixelRatio);
    this.ctx.setTransform(scale, 0, 0, scale, snapped(x), snapped(y));
    paint();
    this.ctx.resetTransform();
  }

  private matchSize(): void {
    const { canvas, camera } = this;
    camera.width = canvas.clientWidth;
    camera.height = canvas.clientHeight;
    const width = Math.round(camera.width * devicePixelRatio);
    const height = Math.round(camera.height * devicePixelRatio);
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
  }

  private readTheme(): void {
    this.palette = new Palette();
    this.glows = new Glows(this.palette);
    this.setBoard(this.board);
    this.redraw();
  }
}
