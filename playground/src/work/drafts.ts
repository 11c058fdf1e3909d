/** The works that have been edited in this browser. Each has a key of its own in local storage. */

import { type Work, workFrom } from './work';

export interface Draft {
  id: string;
  editedAt: number;
  work: Work;
}

const PREFIX = 'asciilaser.draft.v1.';

/** The newest first. */
export function allDrafts(): Draft[] {
  let keys: string[] = [];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    // The browser allows no storage. The first edit says so.
  }
  const drafts = keys.flatMap((key) => draftWithId(key.slice(PREFIX.length)) ?? []);
  return drafts.sort((first, second) => second.editedAt - first.editedAt);
}

/** With a number after it, if a draft has that name already. */
export function unusedName(wanted: string): string {
  const taken = new Set(allDrafts().map(({ work }) => work.name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}-${number}`;
  return name;
}

export function draftWithId(id: string): Draft | undefined {
  try {
    const { editedAt, work } = JSON.parse(localStorage.getItem(PREFIX + id) ?? '');
    return { id, editedAt: Number(editedAt), work: workFrom(work) };
  } catch {
    return undefined;
  }
}

/** Takes the place of `earlier`, unless another tab has changed that since. Throws if it cannot. */
export function saveDraft(work: Work, earlier: Draft | undefined): Draft {
  const isOurs = earlier && draftWithId(earlier.id)?.editedAt === earlier.editedAt;
  const id = isOurs ? earlier.id : crypto.getRandomValues(new Uint32Array(2)).join('-');
  const editedAt = Math.max(Date.now(), (earlier?.editedAt ?? 0) + 1);
  localStorage.setItem(PREFIX + id, JSON.stringify({ editedAt, work }));
  return { id, editedAt, work };
}

export function deleteDraft({ id }: Draft): void {
  localStorage.removeItem(PREFIX + id);
}
