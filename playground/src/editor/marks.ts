/** Decorations that the server supplies. They follow edits until new ones replace them. */

import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

export function replaceableMarks({ survivesEdits }: { survivesEdits: boolean }) {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet | undefined>({
    create: () => undefined,
    update(marks, { effects, changes }) {
      const newer = effects.findLast((effect) => effect.is(replace));
      if (newer) return newer.value;
      return survivesEdits || changes.empty ? marks?.map(changes) : undefined;
    },
    provide: (self) => EditorView.decorations.from(self, (marks) => marks ?? Decoration.none),
  });
  const show = (view: EditorView, marks: DecorationSet) =>
    view.dispatch({ effects: replace.of(marks) });
  return { field, show };
}
