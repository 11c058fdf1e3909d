/** Getting a paused session of a program, for commands that also work when there is none. */

import * as vscode from 'vscode';
import { sourcePathOf } from '../programs';
import type { RunInput } from '../testing/protocol';
import { THIS_FILE } from './launch';
import type { Pause, Pauses } from './pauses';

/** With no `input`, any session of the program will do, and a new one takes the selected test. */
export interface WantedRun {
  program: vscode.Uri;
  input?: Partial<RunInput> & { test?: string };
}

/** A new session stands before its first tick. Rejects with a cancellation if none could start. */
export async function pausedSession(pauses: Pauses, wanted: WantedRun): Promise<Pause> {
  const { program, input = {} } = wanted;
  const isFedAsWanted = Object.entries(input).every(
    ([name, value]) =>
      JSON.stringify(pauses.session?.configuration[name]) === JSON.stringify(value),
  );
  if (pauses.isDebugging(program) && isFedAsWanted) {
    if (!pauses.current) await pauses.request('pause', { threadId: 1 });
    return pauses.whenPaused();
  }
  if (pauses.session) await vscode.debug.stopDebugging(pauses.session);
  const launch = { ...THIS_FILE, ...input, program: sourcePathOf(program), stopOnEntry: true };
  if (!(await vscode.debug.startDebugging(undefined, launch))) throw new vscode.CancellationError();
  await whenStopIsShown(pauses);
  return pauses.whenPaused();
}

/** If the program moves on before VS Code has taken in a stop, it goes on showing that stop. */
function whenStopIsShown(pauses: Pauses): Promise<void> {
  const { session } = pauses;
  return new Promise((resolve) => {
    const check = () => {
      const item = vscode.debug.activeStackItem;
      const isShown = item instanceof vscode.DebugStackFrame && item.session.id === session?.id;
      if (!isShown && session && pauses.session === session) return;
      listeners.dispose();
      resolve();
    };
    const listeners = vscode.Disposable.from(
      vscode.debug.onDidChangeActiveStackItem(check),
      pauses.onDidChange(check),
    );
    check();
  });
}

/** A file's own run, unless it is a library of the program that is paused. */
export function runWith(pauses: Pauses, file: vscode.Uri): WantedRun {
  const path = sourcePathOf(file);
  const isLibrary = pauses.current?.scene.contexts.some((each) => each.file === path);
  return { program: (isLibrary && pauses.program) || file };
}
