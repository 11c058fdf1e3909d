/** The pen, a rectangle's outline and the walls of frames. They float, and need no text. */

import * as vscode from 'vscode';
import { CLEAR_OF_TEXT, FLOATING, themed, tinted } from '../floating';
import type { Cell } from '../scene';
import { rowsBetween } from './positions';

export type Heading = 'up' | 'down' | 'left' | 'right';

/** Each covers the next cell along the heading, and is cut down to a triangle. */
const ARROWHEADS: Record<Heading, { step: Cell; corners: string }> = {
  up: { step: [-1, 0], corners: '0 95%, 100% 95%, 50% 60%' },
  down: { step: [1, 0], corners: '0 5%, 100% 5%, 50% 40%' },
  left: { step: [0, -1], corners: '90% 25%, 90% 75%, 15% 50%' },
  right: { step: [0, 1], corners: '10% 25%, 10% 75%, 85% 50%' },
};

export function penMarks(
  document: vscode.TextDocument,
  cell: Cell,
  heading: Heading,
): vscode.DecorationOptions[] {
  const { step, corners } = ARROWHEADS[heading];
  const box = `background: ${tinted('pen')}; outline: 1px solid ${themed('pen')}; ${CLEAR_OF_TEXT}`;
  const arrowhead = `background: ${themed('pen')}; clip-path: polygon(${corners})`;
  const shift = `transform: translate(${step[1] * 100}%, ${step[0] * 100}%)`;
  const { range, look } = strip(document, cell, 1);
  return [{ range, renderOptions: { before: look(box), after: look(`${arrowhead}; ${shift}`) } }];
}

/** A strip for each row, since VS Code draws nothing for a row that is out of view. */
export function outlineMarks(
  document: vscode.TextDocument,
  [top, left]: Cell,
  [bottom, right]: Cell,
): vscode.DecorationOptions[] {
  const lastStrip = Math.max(top, Math.min(bottom, document.lineCount - 1));
  return rowsBetween(top, lastStrip).map((row) => {
    const height = row === lastStrip ? bottom - row + 1 : 1;
    const { range, look } = strip(document, [row, left], right - left, height);
    const widths = `${Number(row === top)}px 1px ${Number(row === lastStrip)}px`;
    const border = `border: solid ${themed('pen')}; border-width: ${widths}`;
    return { range, renderOptions: { after: look(border) } };
  });
}

export type Frame = [top: number, left: number, bottom: number, right: number];

const WALL = 'color-mix(in srgb, var(--vscode-editor-foreground) 13%, transparent)';

/** One strip for each row. Between the top and the bottom, only its two ends are tinted. */
export function wallMarks(
  document: vscode.TextDocument,
  [top, left, bottom, right]: Frame,
): vscode.DecorationOptions[] {
  const inside = 'transparent 1ch calc(100% - 1ch)';
  const sides = `linear-gradient(to right, ${WALL} 1ch, ${inside}, ${WALL} calc(100% - 1ch))`;
  return rowsBetween(top, bottom).map((row) => {
    const { range, look } = strip(document, [row, left], right - left + 1);
    const background = row === top || row === bottom ? WALL : sides;
    return { range, renderOptions: { after: look(`background: ${background}`) } };
  });
}

/** Below the text, it hangs from the last line. */
function strip(document: vscode.TextDocument, [row, column]: Cell, width: number, height = 1) {
  const line = Math.min(row, document.lineCount - 1);
  const place = `left: ${column}ch; top: ${(row - line) * 100}%; box-sizing: border-box`;
  return {
    range: new vscode.Range(line, 0, line, 0),
    look: (style: string) => ({
      contentText: '',
      width: `${width}ch`,
      height: `${height * 100}%`,
      textDecoration: `${FLOATING}; ${place}; ${style}`,
    }),
  };
}
