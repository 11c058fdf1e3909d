/** Running until a cell is about to fire. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { SECTION } from '../languages';
import { type CellTarget, placeOf, registerCellCommand } from './cellCommands';
import type { Pauses } from './pauses';
import { pausedSession, runWith } from './sessions';

const RUN_TO_CURSOR = 'editor.debug.action.runToCursor';

/** VS Code's Run to Cursor knows only the row, so ours stands in for it during our sessions. */
export function registerRunToCell(pauses: Pauses): vscode.Disposable {
  const run = (target: CellTarget) => runToCell(pauses, target);
  let standIn: vscode.Disposable | undefined;
  return vscode.Disposable.from(
    registerCellCommand('asciilaser.runToCell', run),
    vscode.debug.onDidChangeActiveDebugSession((session) => {
      standIn?.dispose();
      standIn = session?.type === SECTION ? registerCellCommand(RUN_TO_CURSOR, run) : undefined;
    }),
    { dispose: () => standIn?.dispose() },
  );
}

async function runToCell(pauses: Pauses, { location, played }: CellTarget): Promise<void> {
  await pausedSession(pauses, played ?? runWith(pauses, location.uri));
  const { targets } = await pauses.request<DebugProtocol.GotoTargetsResponse['body']>(
    'gotoTargets',
    placeOf(location),
  );
  await pauses.request('goto', { threadId: 1, targetId: targets[0]?.id });
}
