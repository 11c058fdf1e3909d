/** Commands about one cell. The board view names the cell; elsewhere it is the cursor's. */

import * as vscode from 'vscode';
import { asNotice } from '../notices';
import { sourceOf } from '../programs';
import type { WantedRun } from './sessions';

export interface CellTarget {
  location: vscode.Location;
  /** The cursor is between two cells, so the user may have meant the one before. */
  isAtCursor?: boolean;
  /** The run and the tick that the board view is playing by itself. */
  played?: WantedRun & { tick: number };
}

export function registerCellCommand(
  name: string,
  act: (target: CellTarget) => unknown,
): vscode.Disposable {
  // An editor's context menu passes the file's URI.
  return registerReporting(name, (given?: CellTarget | vscode.Uri) =>
    act(given && 'location' in given ? given : { location: cellAtCursor(), isAtCursor: true }),
  );
}

/** A command whose failure is shown as it is worded, wherever the command came from. */
export function registerReporting<Argument>(
  name: string,
  act: (argument: Argument) => unknown,
): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (argument: Argument) => {
    try {
      await act(argument);
    } catch (error) {
      if (error instanceof vscode.CancellationError) return;
      void vscode.window.showWarningMessage(asNotice((error as Error).message));
    }
  });
}

/** A cell as the debug adapter's requests name it. */
export function placeOf({ uri, range: { start } }: vscode.Location) {
  return { source: sourceOf(uri), line: start.line + 1, column: start.character + 1 };
}

/** A click on the right half of a block leaves the cursor after it. */
function cellAtCursor(): vscode.Location {
  const editor = vscode.window.activeTextEditor;
  if (!editor) throw new Error('Put the cursor on a cell first.');
  const { line, character } = editor.selection.start;
  const { text } = editor.document.lineAt(line);
  const isAfterBlock = !text[character]?.trim() && text[character - 1]?.trim();
  const column = Math.max(0, Math.min(character - (isAfterBlock ? 1 : 0), text.length - 1));
  return new vscode.Location(editor.document.uri, new vscode.Position(line, column));
}
