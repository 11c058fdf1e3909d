/** Lines over the text: one floating strip for each row, since they also cross cells with no text. */

import * as vscode from 'vscode';
import { FLOATING, themed } from '../floating';
import type { Cell } from '../scene';

export class Strokes {
  private readonly byRow = new Map<number, string[]>();
  private width = 0;

  constructor(
    private readonly colour: string,
    private readonly opacity: number,
  ) {}

  /** A thin line between two cells, which leaves both clear. */
  line(from: Cell, to: Cell): void {
    const { top, left, bottom, right } = this.include(from, to);
    const length = Math.max(0, right - left - 1);
    if (top === bottom) this.add(top, `${left + 1}ch 50%`, `${length}ch 2px`);
    for (let row = top + 1; row < bottom; row++) {
      this.add(row, `calc(${left + 0.5}ch - 1px) 0`, '2px 100%');
    }
  }

  /** Every cell from one to the other, filled. */
  band(from: Cell, to: Cell): void {
    const { top, left, bottom, right } = this.include(from, to);
    for (let row = top; row <= bottom; row++) {
      this.add(row, `${left}ch 0`, `${right - left + 1}ch 100%`);
    }
  }

  over(document: vscode.TextDocument): vscode.DecorationOptions[] {
    return [...this.byRow]
      .filter(([row]) => row >= 0 && row < document.lineCount)
      .map(([row, strokes]) => ({
        range: new vscode.Range(row, 0, row, 0),
        renderOptions: {
          after: {
            contentText: '',
            width: `${this.width}ch`,
            height: '100%',
            textDecoration: `${FLOATING}; left: 0; opacity: ${this.opacity}; background: ${strokes.join(', ')}`,
          },
        },
      }));
  }

  private include(from: Cell, to: Cell) {
    const [top, bottom] = [Math.min(from[0], to[0]), Math.max(from[0], to[0])];
    const [left, right] = [Math.min(from[1], to[1]), Math.max(from[1], to[1])];
    this.width = Math.max(this.width, right + 1);
    return { top, left, bottom, right };
  }

  private add(row: number, position: string, size: string): void {
    const paint = `linear-gradient(${themed(this.colour)} 0 0) ${position} / ${size} no-repeat`;
    this.byRow.set(row, [...(this.byRow.get(row) ?? []), paint]);
  }
}
