/** Zooming, panning and choosing cells, by pointer and by keyboard. */

import type { Cell } from '../../src/scene';
import { contains } from '../board';
import { clamp } from '../camera';
import { post } from '../messaging';
import { DOT_SIZE } from '../paint/origin';
import type { Stage } from '../stage';
import type { ActOnCell } from './cellMenu';
import { element, setText } from './dom';

export const ZOOM_STEP = 1.4;
const DRAG_THRESHOLD = 4;
const PAN_STEP = 80;
const ARROWS: Record<string, Cell> = {
  ArrowUp: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowDown: [1, 0],
};

export function connectNavigation(stage: Stage, act: ActOnCell): void {
  element('zoomIn').onclick = () => stage.zoom(ZOOM_STEP);
  element('zoomOut').onclick = () => stage.zoom(1 / ZOOM_STEP);
  element('fit').onclick = () => stage.fit();
  connectPointer(stage, act);
  connectWheel(stage);
  connectArrows(stage, act);
}

function select({ board }: Stage, cell: Cell): void {
  post({ type: 'select', file: board?.file ?? null, cell });
}

/** The dot in the corner of a block is its breakpoint, as one in an editor's gutter is a row's. */
function isOnDot(
  { board, camera }: Stage,
  cell: Cell,
  { offsetX, offsetY }: PointerEvent,
): boolean {
  const [x, y] = camera.centreOf(cell);
  const edge = camera.cellSize * (DOT_SIZE - 0.5);
  return board?.at(...cell) !== undefined && offsetX - x < edge && offsetY - y < edge;
}

function connectPointer(stage: Stage, act: ActOnCell): void {
  const { canvas, camera } = stage;
  let press: { x: number; y: number; isDrag: boolean } | undefined;
  const cellUnder = ({ offsetX, offsetY }: PointerEvent) => {
    const cell = camera.cellAt(offsetX, offsetY);
    return stage.board && contains(stage.board.bounds, cell) ? cell : undefined;
  };
  const point = (cell: Cell | undefined) => {
    if (String(cell) === String(stage.cursor)) return;
    stage.cursor = cell;
    stage.redraw();
  };

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    press = { x: event.clientX, y: event.clientY, isDrag: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!press) return point(cellUnder(event));
    const [x, y] = [event.clientX - press.x, event.clientY - press.y];
    if (!press.isDrag && Math.hypot(x, y) < DRAG_THRESHOLD) return;
    press = { x: event.clientX, y: event.clientY, isDrag: true };
    canvas.classList.add('dragged');
    camera.pan(x, y);
    stage.redraw();
  };
  canvas.onpointerup = (event) => {
    // A cell beyond the text can be chosen too, to draw there.
    const cell = camera.cellAt(event.offsetX, event.offsetY);
    if (!stage.board || Math.min(...cell) < 0 || !press || press.isDrag) return;
    if (!event.shiftKey && !isOnDot(stage, cell, event)) select(stage, cell);
    else if (cellUnder(event)) act('breakpoint', cell);
  };
  canvas.onlostpointercapture = () => {
    press = undefined;
    canvas.classList.remove('dragged');
  };
  canvas.onpointerleave = canvas.onblur = () => point(undefined);
}

function connectWheel(stage: Stage): void {
  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    const { deltaX, deltaY } = event;
    // A pinch on a trackpad arrives as the wheel with Ctrl.
    if (event.ctrlKey || event.metaKey) {
      stage.zoom(Math.exp(-clamp(deltaY, -25, 25) / 120), event.offsetX, event.offsetY);
    } else if (event.shiftKey && !deltaX) stage.camera.pan(-deltaY, 0);
    else stage.camera.pan(-deltaX, -deltaY);
    stage.redraw();
  };
  stage.canvas.addEventListener('wheel', onWheel, { passive: false });
}

function connectArrows(stage: Stage, act: ActOnCell): void {
  let last: Cell | undefined;
  stage.canvas.onkeydown = (event) => {
    const { board, camera } = stage;
    const arrow = ARROWS[event.key];
    if (!board || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter' && stage.cursor) select(stage, stage.cursor);
    if (event.key === 'b' && stage.cursor) act('breakpoint', stage.cursor);
    if (!arrow) return;
    event.preventDefault();
    if (event.shiftKey) camera.pan(-arrow[1] * PAN_STEP, -arrow[0] * PAN_STEP);
    else {
      // The first press only shows the cursor.
      const { top, left, bottom, right } = board.bounds;
      const [row, column] = stage.cursor ?? last ?? [top, left];
      const [rows, columns] = stage.cursor ? arrow : [0, 0];
      last = [clamp(row + rows, top, bottom - 1), clamp(column + columns, left, right - 1)];
      stage.cursor = last;
      camera.bringIntoView(last);
      const symbol = board.at(...last)?.symbol ?? 'empty';
      setText(element('announcer'), `${symbol}, line ${last[0] + 1}, column ${last[1] + 1}`);
    }
    stage.redraw();
  };
}
