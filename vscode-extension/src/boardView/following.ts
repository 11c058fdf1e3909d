/** The debugger, as the board view sees and drives it. */

import * as vscode from 'vscode';
import type { Pauses } from '../debug/pauses';
import { uriOfSource } from '../programs';
import type { DebugAction, Debugging } from './messages';

const COMMANDS: Record<DebugAction, string> = {
  continue: 'workbench.action.debug.continue',
  pause: 'workbench.action.debug.pause',
  stepInto: 'workbench.action.debug.stepInto',
  stepBack: 'workbench.action.debug.stepBack',
  reverseContinue: 'workbench.action.debug.reverseContinue',
};

/** The program under the debugger, even while that stands in one of its libraries. */
export function debuggedUri({ session, current }: Pauses): vscode.Uri | undefined {
  if (!session || session.configuration.noDebug) return undefined;
  const focus = current?.scene.contexts.find(({ id }) => id === current.scene.focus);
  if (current && !focus?.file) return current.uri;
  return uriOfSource(session.configuration.program);
}

export function debuggingOf(document: vscode.TextDocument, pauses: Pauses): Debugging {
  if (debuggedUri(pauses)?.toString() !== document.uri.toString()) return { state: 'off' };
  if (!pauses.current) return { state: 'running' };
  return { state: 'paused', scene: pauses.current.scene, output: pauses.current.output };
}

export async function driveDebugger(action: DebugAction): Promise<void> {
  await vscode.commands.executeCommand(COMMANDS[action]);
}
