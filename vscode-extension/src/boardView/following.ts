/** The debugger, as the board view sees and drives it. */

import * as vscode from 'vscode';
import type { Pauses } from '../debug/pauses';
import type { DebugAction, Debugging } from './messages';

const COMMANDS: Record<DebugAction, string> = {
  continue: 'workbench.action.debug.continue',
  pause: 'workbench.action.debug.pause',
  stepInto: 'workbench.action.debug.stepInto',
  stepBack: 'workbench.action.debug.stepBack',
  reverseContinue: 'workbench.action.debug.reverseContinue',
};

export function debuggingOf(document: vscode.TextDocument, pauses: Pauses): Debugging {
  if (!pauses.isDebugging(document.uri)) return { state: 'off' };
  return pauses.current ? { state: 'paused', scene: pauses.current.scene } : { state: 'running' };
}

export async function driveDebugger(action: DebugAction): Promise<void> {
  await vscode.commands.executeCommand(COMMANDS[action]);
}

export async function seekDebugger(pauses: Pauses, tick: number): Promise<void> {
  // The session may have ended while the slider was moving.
  await pauses.request('al/goToTick', { tick }).catch(() => undefined);
}
