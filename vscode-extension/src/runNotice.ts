/** What a user must know about a paused run, in the words that the editor and the board view share. */

import type { PausedScene } from './scene';

export interface RunNotice {
  text: string;
  detail?: string;
  isWarning: boolean;
}

export function runNotice({ stale, replayed, reason }: PausedScene): RunNotice | undefined {
  if (stale) return { text: 'Stale: the new text has an error', detail: stale, isWarning: true };
  if (reason === 'input') {
    return { text: 'Waiting for input in the Debug Console', isWarning: false };
  }
  const hasEnded = reason === 'end';
  if (!replayed) return hasEnded ? { text: 'The program has ended', isWarning: false } : undefined;
  const replay = hasEnded ? 'Replayed to the end' : 'Replayed';
  return replayed.differsAt === null
    ? { text: `${replay}: same output so far`, isWarning: false }
    : { text: `${replay}: output differs from byte ${replayed.differsAt}`, isWarning: true };
}
