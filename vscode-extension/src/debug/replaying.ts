/** Edit while paused: the debugger replays the run on the new text. */

import * as vscode from 'vscode';
import type { Pauses } from './pauses';

const TYPING_PAUSE_MS = 400;

export function registerReplaying(pauses: Pauses): vscode.Disposable {
  /** The debugged program, while it has edits that the session has not been given. */
  let edited: vscode.TextDocument | undefined;
  let timer: NodeJS.Timeout | undefined;

  // An edit to a running program waits for its next stop.
  function replayIfDue(): void {
    if (!edited || timer || !pauses.current) return;
    const document = edited;
    edited = undefined;
    // VS Code would otherwise move the cursor to the stop, in the middle of the user's typing.
    const args = { text: document.getText(), preserveFocus: true };
    pauses.request('al/replaceText', args).catch(() => {
      if (pauses.isDebugging(document.uri)) edited ??= document;
    });
  }

  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!contentChanges.length || !pauses.isDebugging(document.uri)) return;
      if (pauses.session?.configuration.text !== undefined) return;
      edited = document;
      clearTimeout(timer);
      timer = setTimeout(() => {
        timer = undefined;
        replayIfDue();
      }, TYPING_PAUSE_MS);
    }),
    pauses.onDidChange(() => {
      if (edited && !pauses.isDebugging(edited.uri)) edited = undefined;
      const scene = pauses.current?.scene;
      // A replay leaves the focus alone, so VS Code would go on showing the mended error.
      if (scene?.replayed && scene.reason !== 'exception') {
        void vscode.commands.executeCommand('editor.debug.action.closeExceptionWidget');
      }
      replayIfDue();
    }),
    { dispose: () => clearTimeout(timer) },
  );
}
