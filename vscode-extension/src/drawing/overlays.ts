/** The pen and a rectangle's outline. They float, so they need no text under them. */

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
