/** The board view: one panel, which shows the program that the user is editing or debugging. */

import * as vscode from 'vscode';
import { columnBeside } from '../editorGroups';
import { isProgram } from '../languages';
import { programDocument } from '../programs';
import type { PictureKind, SavedState } from './messages';
import { BoardPanel, type Services } from './panel';

const VIEW_TYPE = 'asciilaser.board';

export function registerBoardView(context: vscode.ExtensionContext, services: Services): void {
  let panel: BoardPanel | undefined;

  function adopt(frame: vscode.WebviewPanel, document: vscode.TextDocument): void {
    panel = new BoardPanel(frame, context.extensionUri, services, document, () => {
      panel = undefined;
    });
  }

  async function show(uri?: vscode.Uri): Promise<void> {
    const document = await programDocument(uri);
    if (!isProgram(document)) throw new Error('The board view can only show a program.');
    // The first call leaves the focus in the text, and the next one moves it to the board.
    if (panel) {
      panel.show(document);
      panel.reveal();
    } else {
      const place = { viewColumn: columnBeside(document), preserveFocus: true };
      const options = { retainContextWhenHidden: true };
      adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Board', place, options), document);
    }
  }

  /** With the focus on the board, there may be no editor to say which program is meant. */
  async function exportPicture(kind: PictureKind): Promise<void> {
    if (panel) panel.reveal();
    else await show();
    panel?.exportPicture(kind);
  }

  async function restore(frame: vscode.WebviewPanel, state?: SavedState): Promise<void> {
    const opening = state && vscode.workspace.openTextDocument(vscode.Uri.parse(state.uri));
    const document = await opening?.then(undefined, () => undefined);
    // A hidden panel is restored only when it is shown, and another may be open by then.
    if (document && !panel) adopt(frame, document);
    else frame.dispose();
  }

  context.subscriptions.push(
    vscode.commands.registerCommand('asciilaser.showBoard', show),
    vscode.commands.registerCommand('asciilaser.exportPng', () => exportPicture('png')),
    vscode.commands.registerCommand('asciilaser.exportGif', () => exportPicture('gif')),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel: restore }),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && isProgram(editor.document) && !panel?.isFollowing) panel?.show(editor.document);
    }),
  );
}
