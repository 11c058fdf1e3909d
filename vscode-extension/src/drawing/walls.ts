/** Shows the walls of frames, which are blank in the text. */

import * as vscode from 'vscode';
import { isProgram } from '../languages';
import type { Server } from '../server';
import { type Frame, wallMarks } from './overlays';

interface Found {
  version: number;
  frames: Frame[];
}

export class Walls implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({});
  private readonly asking = new Set<vscode.TextDocument>();
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly server: Server) {
    this.listeners = [
      server.onDidStart(() => this.refreshAll()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.refreshAll()),
      vscode.workspace.onDidOpenTextDocument((document) => this.refresh(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.refresh(document)),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(this.decoration, ...this.listeners).dispose();
  }

  private refreshAll(): void {
    for (const { document } of vscode.window.visibleTextEditors) void this.refresh(document);
  }

  /** One request at a time for each document. It asks again if the text has changed meanwhile. */
  private async refresh(document: vscode.TextDocument): Promise<void> {
    if (this.asking.has(document) || !editorsOf(document).length) return;
    const { version } = document;
    this.asking.add(document);
    const found = isProgram(document)
      ? await this.server.execute<Found>('al.walls', document, {}).catch(() => undefined)
      : undefined;
    this.asking.delete(document);
    if (document.version !== version) return this.refresh(document);
    const marks = (found?.frames ?? []).flatMap((frame) => wallMarks(document, frame));
    for (const editor of editorsOf(document)) editor.setDecorations(this.decoration, marks);
  }
}

function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}
