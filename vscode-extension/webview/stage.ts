/** The canvas on the screen, and what it is showing. */

import type { BeamPath } from '../src/boardView/messages';
import type { Cell, FileCell, LitPath } from '../src/scene';
import type { Board } from './board';
import { Camera } from './camera';
import type { Canvas2D } from './paint/units';
import { clear, Painter } from './painter';
import { canvas2dOf, Palette } from './palette';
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
  private beamPaths: BeamPath[] = [];
  private painter: Painter | undefined;
  private zoomTimer: number | undefined;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly redraw: () => void,
  ) {
    this.ctx = canvas2dOf(canvas, { alpha: false });
    new ResizeObserver(redraw).observe(canvas);
    // The host hands a new theme over as variables on the root and a class on the body.
    const themes = new MutationObserver(() => this.readTheme());
    themes.observe(document.documentElement, { attributeFilter: ['style'] });
    themes.observe(document.body, { attributeFilter: ['class'] });
  }

  setBoard(board: Board | undefined): void {
    this.board = board;
    this.painter = undefined;
  }

  setBeamPaths(beamPaths: BeamPath[]): void {
    if (beamPaths === this.beamPaths) return;
    this.beamPaths = beamPaths;
    this.painter?.setBeamPaths(beamPaths);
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
    const { ctx, board, camera, palette, cursor, litPath, breakpoints } = this;
    this.matchSize();
    this.canvas.classList.toggle('fitted', camera.isFitted);
    if (!board || !camera.width || !camera.height) {
      clear(ctx, palette);
      return;
    }
    if (camera.isFitted) camera.fit(board.bounds);
    this.painter ??= new Painter(ctx, camera, palette, board, this.beamPaths);
    const marks = { chosenCall, cursor, litPath, breakpoints };
    if (!this.painter.paint(moment, marks, this.zoomTimer !== undefined)) this.redraw();
  }

  private matchSize(): void {
    const { canvas, camera } = this;
    camera.pixelRatio = devicePixelRatio;
    camera.width = canvas.clientWidth;
    camera.height = canvas.clientHeight;
    const width = Math.round(camera.width * devicePixelRatio);
    const height = Math.round(camera.height * devicePixelRatio);
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
  }

  private readTheme(): void {
    this.palette = new Palette();
    this.setBoard(this.board);
    this.redraw();
  }
}
