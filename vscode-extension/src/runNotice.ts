/** What a user must know about a paused run, in the words that the editor and the board view share. */

import type { PausedScene } from './scene';

export interface RunNotice {
  text: string;
  detail?: string;
  isWarning: boolean;
}

export function runNotice({ stale, replayed, reason }: PausedScene): RunNotice | undefined {
  if (stale) return { text: 'Stale: the new text has an error', detail: stale, isWarning: true };
  if (replayed && replayed.differsAt !== null) {
    return { text: `Replayed: output differs from byte ${replayed.differsAt}`, isWarning: true };
  }
  if (replayed) return { text: 'Replayed: same output so far', isWarning: false };
  return reason === 'end' ? { text: 'The program has ended', isWarning: false } : undefined;
}
