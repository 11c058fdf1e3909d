/** What the user points at in the board view, in the terms of the editor and its commands. */

import * as vscode from 'vscode';
import { cellAt, positionOf } from '../cells';
import { alwaysStops, cellBreakpointsIn, startOf } from '../debug/cellBreakpoints';
import type { CellTarget } from '../debug/cellCommands';
import type { PrintedTarget } from '../origin/questions';
import { uriOfSource } from '../programs';
import type { CellAction, CellBreakpoint, FromView, Layout, Played } from './messages';

const COMMANDS: Record<CellAction, string> = {
  why: 'asciilaser.whyCell',
  breakpoint: 'asciilaser.toggleCellBreakpoint',
  runTo: 'asciilaser.runToCell',
  dropIn: 'asciilaser.dropIn',
};

export class Pointing {
  constructor(
    private readonly program: vscode.TextDocument,
    private readonly layout: Layout,
  ) {}

  /** The program, or one of its libraries. */
  async open(file: string | null): Promise<{ document: vscode.TextDocument; tabWidth: number }> {
    const { tabWidth } = this.layout.libraries.find((each) => each.file === file) ?? this.layout;
    const opening = file ? vscode.workspace.openTextDocument(uriOfSource(file)) : this.program;
    return { document: await opening, tabWidth };
  }

  async actOnCell({ action, file, cell, played }: FromView & { type: 'cell' }): Promise<void> {
    const { document, tabWidth } = await this.open(file);
    const nearest = positionOf(document, cell, tabWidth);
    // A cell beyond the end of its row must not be taken for the last one in it.
    const isAtEnd = nearest.isEqual(document.lineAt(nearest).range.end);
    const beyond = isAtEnd ? cell[1] - cellAt(document, nearest, tabWidth)[1] : 0;
    const target: CellTarget = {
      location: new vscode.Location(document.uri, nearest.translate(0, beyond)),
      played: played && this.runOf(played),
    };
    await vscode.commands.executeCommand(COMMANDS[action], target);
  }

  async askAboutOutput({ played, bytesBack }: FromView & { type: 'whyPrinted' }): Promise<void> {
    const target: PrintedTarget = { ...this.runOf(played), bytesBack };
    await vscode.commands.executeCommand('asciilaser.whyPrinted', target);
  }

  async breakpoints(): Promise<CellBreakpoint[]> {
    const cells: CellBreakpoint[] = [];
    for (const file of [null, ...this.layout.libraries.map((each) => each.file)]) {
      for (const each of cellBreakpointsIn(file ? uriOfSource(file) : this.program.uri)) {
        const { document, tabWidth } = await this.open(file);
        const position = document.validatePosition(startOf(each));
        cells.push({
          file,
          cell: cellAt(document, position, tabWidth),
          isIgnored: !alwaysStops(each),
        });
      }
    }
    return cells;
  }

  private runOf(played: Played) {
    return { program: this.program.uri, ...played };
  }
}
