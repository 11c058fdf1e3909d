/** Dropping a laser or a dot onto a cell, to try one part of a board. */

import * as vscode from 'vscode';
import { type CellTarget, placeOf } from './cellCommands';
import type { Pauses } from './pauses';
import { pausedSession, runWith } from './sessions';

const HEADINGS = ['right', 'down', 'left', 'up'];

export async function dropIn(pauses: Pauses, { location, played }: CellTarget): Promise<void> {
  const place = placeOf(location);
  const title = `Drop in at ${place.line}:${place.column}`;
  const choice = await vscode.window.showQuickPick(
    HEADINGS.map((heading) => ({ heading, label: `$(arrow-${heading}) Heading ${heading}` })),
    { title, placeHolder: 'Which way does it go?' },
  );
  if (!choice) return;
  const prompt = "Its value, such as 12, 0xFF or 'A'";
  const value = await vscode.window.showInputBox({ title, prompt, value: '0' });
  if (value === undefined) return;
  await pausedSession(pauses, played ?? runWith(pauses, location.uri));
  if (played) await pauses.move('al/goToTick', { tick: played.tick });
  await pauses.request('al/inject', { ...place, heading: choice.heading, value });
}
