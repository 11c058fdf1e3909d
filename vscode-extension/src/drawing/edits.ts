/** The server's edits of rows, columns and rectangles, aimed at the pen or the selection. */

import * as vscode from 'vscode';
import type { Server } from '../server';
import type { Pen } from './pen';
import { cellOf, type LspRange, lspPositionOf } from './positions';
import type { KeptRectangle } from './rectangle';
import { type Corners, cornersOfSelections, endsToConnect } from './selections';

export class Edits {
  constructor(
    private readonly server: Server,
    private readonly rectangle: KeptRectangle,
    private readonly editor: vscode.TextEditor,
    private readonly pen: Pen | undefined,
  ) {}

  async atCell(command: string, how: object = {}): Promise<void> {
    const cell = this.pen?.cell ?? cellOf(this.editor, this.editor.selection.active);
    await this.execute(command, { ...how, position: lspPositionOf(this.editor, cell) });
  }

  reshape(command: string, how: object): Promise<void> {
    return this.selectResult(command, { ...how, range: this.area() });
  }

  clip(command: string): Promise<void> {
    const [corners, range] = [this.corners(), this.area()];
    return this.rectangle.reshape(this.editor, async () => {
      const { text } = await this.execute<{ text: string }>(command, { range });
      await vscode.env.clipboard.writeText(text);
      return corners;
    });
  }

  async clear(): Promise<void> {
    await this.execute('al.cutRectangle', { range: this.area() });
  }

  async paste(): Promise<void> {
    const position = this.area().start;
    const text = await vscode.env.clipboard.readText();
    if (!text) throw new Error('The clipboard has no text to paste.');
    await this.selectResult('al.pasteRectangle', { position, text });
  }

  async connect(ends: object = endsToConnect(this.editor)): Promise<void> {
    await this.execute('al.connect', ends);
  }

  private corners(): Corners {
    const { editor, pen } = this;
    const kept = this.rectangle.cornersIn(editor);
    const isAtPen = pen && editor.selections.length === 1 && editor.selection.isEmpty;
    const [topLeft, [bottom, right]] =
      kept ?? (isAtPen ? [pen.cell, pen.cell] : cornersOfSelections(editor));
    return [topLeft, [bottom, Math.max(right, topLeft[1] + 1)]];
  }

  private area(): LspRange {
    const [start, end] = this.corners();
    return { start: lspPositionOf(this.editor, start), end: lspPositionOf(this.editor, end) };
  }

  private selectResult(command: string, args: object): Promise<void> {
    return this.rectangle.reshape(this.editor, async () => {
      const { range } = await this.execute<{ range: LspRange }>(command, args);
      return [cellOf(this.editor, range.start), cellOf(this.editor, range.end)];
    });
  }

  private execute<T>(command: string, args: object): Promise<T> {
    return this.server.execute<T>(command, this.editor.document, args);
  }
}
