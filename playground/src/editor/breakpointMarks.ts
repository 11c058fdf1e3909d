/** The breakpoints in the text. Each is an outline around a cell, and follows it through edits. */

import { type ChangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

const OUTLINE = Decoration.mark({ class: 'al-breakpoint' });

export const setBreakpoints = StateEffect.define<number[]>();

/** The offset of each breakpoint's character. */
export const breakpointOffsets = StateField.define<number[]>({
  create: () => [],
  update(offsets, { effects, changes, startState }) {
    const set = effects.findLast((effect) => effect.is(setBreakpoints));
    if (set) return set.value;
    if (changes.empty || !offsets.length) return offsets;
    return offsets.flatMap((offset) => followed(offset, changes, startState.doc) ?? []);
  },
  provide: (field) =>
    EditorView.decorations.compute([field, 'doc'], (state) => {
      const outlines = state.field(field).flatMap((from) => {
        const [symbol] = state.sliceDoc(from, from + 2);
        return symbol ? OUTLINE.range(from, from + symbol.length) : [];
      });
      return Decoration.set(outlines, true);
    }),
});

/** Where a character's cell is after some changes. Undefined if they delete it or blank it. */
export function followed(offset: number, changes: ChangeSet, before: Text): number | undefined {
  let after: number | undefined = changes.mapPos(offset, 1);
  changes.iterChanges((from, to, newFrom, _newTo, inserted) => {
    if (offset < from || offset >= to) return;
    const within = followedInto(inserted.toString(), before.sliceString(from, to), offset - from);
    after = within === undefined ? undefined : newFrom + within;
  }, true);
  return after;
}

/** A rewritten stretch has either moved as a whole, or been drawn over cell by cell. */
function followedInto(text: string, old: string, offset: number): number | undefined {
  if (old.trim() && text.trim() === old.trim()) {
    return offset + text.search(/\S/) - old.search(/\S/);
  }
  const [rowsBefore, rows] = [old.slice(0, offset).split('\n'), text.split('\n')];
  const [row, column] = [rowsBefore.length - 1, rowsBefore.at(-1)?.length ?? 0];
  if (!rows[row]?.[column]?.trim()) return undefined;
  return rows.slice(0, row).reduce((sum, each) => sum + each.length + 1, column);
}
