/** Zooming, panning and choosing cells, by pointer and by keyboard. */

import type { Cell } from '../../src/scene';
import { contains } from '../board';
import { clamp } from '../camera';
import { isInVsCode, post } from '../messaging';
import { DOT_SIZE } from '../paint/origin';
import type { Stage } from '../stage';
import type { ActOnCell, OpenMenu } from './cellMenu';
import { element, setText } from './dom';

export const ZOOM_STEP = 1.4;
const DRAG_THRESHOLD = 4;
// A finger is less steady than a mouse.
const TOUCH_DRAG_THRESHOLD = 10;
const LONG_PRESS_MS = 450;
const PAN_STEP = 80;
const ARROWS: Record<string, Cell> = {
  ArrowUp: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowDown: [1, 0],
};

export function connectNavigation(stage: Stage, act: ActOnCell, openMenu: OpenMenu): void {
  element('zoomIn').onclick = () => stage.zoom(ZOOM_STEP);
  element('zoomOut').onclick = () => stage.zoom(1 / ZOOM_STEP);
  element('fit').onclick = () => stage.fit();
  connectPointer(stage, act, openMenu);
  connectPinch(stage);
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

function connectPointer(stage: Stage, act: ActOnCell, openMenu: OpenMenu): void {
  const { canvas, camera } = stage;
  let press: { x: number; y: number; isDrag: boolean } | undefined;
  let longPress: number | undefined;
  let isTouching = false;
  let wasLongPress = false;
  const cellUnder = ({ offsetX, offsetY }: PointerEvent) => {
    const cell = camera.cellAt(offsetX, offsetY);
    return stage.board && contains(stage.board.bounds, cell) ? cell : undefined;
  };
  const point = (cell: Cell | undefined) => {
    if (String(cell) === String(stage.cursor)) return;
    stage.cursor = cell;
    stage.redraw();
  };

  const release = () => {
    press = undefined;
    clearTimeout(longPress);
    canvas.classList.remove('dragged');
  };

  canvas.onpointerdown = (event) => {
    release();
    wasLongPress = false;
    isTouching = event.pointerType === 'touch';
    // A second finger makes it a pinch.
    if (event.button !== 0 || !event.isPrimary) return;
    press = { x: event.clientX, y: event.clientY, isDrag: false };
    canvas.setPointerCapture(event.pointerId);
    if (!isTouching) return;
    const cell = cellUnder(event);
    longPress = setTimeout(() => {
      release();
      wasLongPress = true;
      openMenu(cell);
    }, LONG_PRESS_MS);
  };
  canvas.onpointermove = (event) => {
    if (!press) return point(event.pointerType === 'touch' ? undefined : cellUnder(event));
    const [x, y] = [event.clientX - press.x, event.clientY - press.y];
    const threshold = isTouching ? TOUCH_DRAG_THRESHOLD : DRAG_THRESHOLD;
    if (!press.isDrag && Math.hypot(x, y) < threshold) return;
    // The browser is about to scroll the page instead.
    if (isTouching && camera.isFitted) return release();
    clearTimeout(longPress);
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
  canvas.onlostpointercapture = release;
  canvas.onpointerleave = canvas.onblur = () => point(undefined);
  canvas.oncontextmenu = (event) => {
    event.preventDefault();
    // Only some browsers send this for a long press, so the timer above sees to those.
    if (event.button === 2) openMenu(camera.cellAt(event.offsetX, event.offsetY));
    else if (stage.cursor) openMenu(stage.cursor);
  };
  // Lifting the finger from a long press must not count as a click, which would close the menu.
  canvas.addEventListener('touchend', (event) => {
    if (event.cancelable && wasLongPress) event.preventDefault();
  });
}

function connectPinch(stage: Stage): void {
  const { canvas, camera } = stage;
  let last: { x: number; y: number; spread: number } | undefined;
  const onTouch = (event: TouchEvent) => {
    const [first, second] = event.targetTouches;
    const before = last;
    last = undefined;
    if (!first || !second) {
      // A board that is pinched small again gives one finger back to the page.
      if (before && stage.board && camera.hasRoomFor(stage.board.bounds)) stage.fit();
      return;
    }
    if (event.cancelable) event.preventDefault();
    const { left, top } = canvas.getBoundingClientRect();
    last = {
      x: (first.clientX + second.clientX) / 2 - left,
      y: (first.clientY + second.clientY) / 2 - top,
      spread: Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY) || 1,
    };
    if (!before) return;
    camera.pan(last.x - before.x, last.y - before.y);
    stage.zoom(last.spread / before.spread, last.x, last.y);
  };
  for (const type of ['touchstart', 'touchmove', 'touchend', 'touchcancel'] as const) {
    canvas.addEventListener(type, onTouch, { passive: false });
  }
}

function connectWheel(stage: Stage): void {
  const onWheel = (event: WheelEvent) => {
    // A pinch on a trackpad arrives as the wheel with Ctrl.
    const isZoom = event.ctrlKey || event.metaKey;
    // In a web page, the wheel over a fitted board scrolls that page.
    if (!isZoom && !isInVsCode && stage.camera.isFitted) return;
    event.preventDefault();
    const { deltaX, deltaY } = event;
    if (isZoom) {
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
