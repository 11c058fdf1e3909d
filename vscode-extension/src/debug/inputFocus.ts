/** When the program waits for input, the next keys go to the Debug Console and not the board. */

import * as vscode from 'vscode';
import type { Pause, Pauses } from './pauses';

export const FOCUS_CONSOLE = 'workbench.panel.repl.view.focus';

export function registerInputFocus(pauses: Pauses): vscode.Disposable {
  let served: Pause | undefined;
  // VS Code focuses the editor on its way to the frame, so this has to come after that.
  return vscode.debug.onDidChangeActiveStackItem((item) => {
    const pause = pauses.current;
    if (!(item instanceof vscode.DebugStackFrame) || pause === served) return;
    served = pause;
    // After a replay the user is still editing.
    if (pause?.scene.reason === 'input' && !pause.scene.replayed) {
      void vscode.commands.executeCommand(FOCUS_CONSOLE);
    }
  });
}
