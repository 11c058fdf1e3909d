/** The search for a repair, whose suggestions are shown before one is applied. */

import { button, make, message, reasonOf } from '../dom';
import type { Editor } from '../editor/editor';
import type { Runner } from '../python/runner';
import { showDialog } from './dialog';

interface Search {
  summary: string;
  repairs: { message: string; text: string; picture: string[] }[];
}

export async function findRepair(editor: Editor, runner: Runner, test = ''): Promise<void> {
  const status = make('p', { className: 'quiet', role: 'status' }, 'Running the tests…');
  const found = make('div', {}, make('progress', { ariaLabel: 'Searching' }));
  const dialog = showDialog('Find a repair', found, status);
  const control = new AbortController();
  dialog.addEventListener('close', () => dialog.open || control.abort(), {
    signal: control.signal,
  });

  function suggestion({ message: title, text, picture }: Search['repairs'][number]): HTMLElement {
    const apply = () => {
      dialog.close();
      editor.connection.edit({ from: 0, to: editor.view.state.doc.length, insert: text });
      editor.focusQuietly();
    };
    const heading = make(
      'div',
      { className: 'buttons' },
      button('Apply', apply, 'primary'),
      message(title),
    );
    return make(
      'section',
      { className: 'repair' },
      heading,
      make('pre', { tabIndex: 0 }, picture.join('\n')),
    );
  }

  try {
    const onProgress = (text: string) => status.replaceChildren(`${text}…`);
    const options = { signal: control.signal, isStoppable: true, onProgress };
    const { repairs, summary } = await runner.request<Search>('repairs', { test }, options);
    found.replaceChildren(...repairs.map(suggestion));
    found.querySelector('button')?.focus();
    status.replaceChildren(message(summary));
  } catch (error) {
    found.remove();
    status.replaceChildren(message(reasonOf(error), 'failed'));
  }
}
