/** The board view: one panel, which shows the program that the user is editing or debugging. */

import * as vscode from 'vscode';
import type { Pauses } from '../debug/pauses';
import { isProgram } from '../languages';
import { programDocument } from '../programs';
import type { Server } from '../server';
import { BoardPanel } from './panel';

export function registerBoardView(
  context: vscode.ExtensionContext,
  server: Server,
  pauses: Pauses,
): void {
  let panel: BoardPanel | undefined;
  context.subscriptions.push(
    vscode.commands.registerCommand('asciilaser.showBoard', async (uri?: vscode.Uri) => {
      const document = await programDocument(uri);
      if (!isProgram(document)) throw new Error('The board view can only show a program.');
      // The first call leaves the focus in the text, and the next one moves it to the board.
      panel?.show(document);
      panel?.reveal();
      panel ??= new BoardPanel(context.extensionUri, server, pauses, document, () => {
        panel = undefined;
      });
    }),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && isProgram(editor.document) && !panel?.isFollowing) panel?.show(editor.document);
    }),
    { dispose: () => panel?.close() },
  );
}
