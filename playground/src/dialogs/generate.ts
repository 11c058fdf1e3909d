/** Asks for a text, a number or a function, which the server then draws near the cursor. */

import { GENERATED_KINDS } from '../../../vscode-extension/src/generatedKinds';
import type { Cell } from '../../../vscode-extension/src/scene';
import { make, message, reasonOf } from '../dom';
import type { Editor } from '../editor/editor';
import { notify } from '../notices';
import { showDialog } from './dialog';

export function showGenerate(editor: Editor): void {
  const kinds = Object.values(GENERATED_KINDS);
  const kind = make('select', {}, ...kinds.map((each) => new Option(`A ${each.kind}`, each.kind)));
  const what = make('input', {
    required: true,
    spellcheck: false,
    autofocus: true,
    autocapitalize: 'off',
  });
  const advice = make('p', { className: 'quiet', role: 'status' });
  const showKind = () => {
    const { placeholder = '', prompt = '' } = kinds[kind.selectedIndex] ?? {};
    what.placeholder = placeholder;
    advice.replaceChildren(prompt);
  };
  kind.onchange = showKind;
  showKind();

  const form = make(
    'form',
    { className: 'fields' },
    make('label', {}, 'Draw', kind),
    make('label', { className: 'wide' }, 'From', what),
    make('button', { className: 'primary' }, 'Generate'),
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    advice.replaceChildren('Drawing…');
    const asked = { kind: kind.value, what: what.value, escapes: true, position: editor.cursor };
    try {
      const drawn = await editor.connection.execute<{ cell: Cell; notice: string }>(
        'al.generate',
        asked,
      );
      dialog.close();
      editor.selectCell(drawn.cell);
      editor.focusQuietly();
      if (drawn.notice) notify(drawn.notice);
    } catch (error) {
      advice.replaceChildren(message(reasonOf(error), 'failed'));
    }
  };
  const dialog = showDialog('Generate a board', form, advice);
}
