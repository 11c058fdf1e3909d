/** The link, the code-golf answer and the pictures. */

import type { Board } from '../board';
import { button, make } from '../dom';
import { answerFor } from '../work/answer';
import type { Desk } from '../work/desk';
import { fragmentOf } from '../work/link';
import { showDialog } from './dialog';

const THIS_COMPUTER = /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])$/;
const ONLY_HERE =
  'This playground runs on your own computer, so others cannot open its links. ' +
  'Send them a file or a picture instead.';

export function showShare({ work, language }: Desk, board: Board): void {
  // Input that a test has replaced is not on the screen, so it must not travel unseen.
  const shown = board.isFedByTest ? { ...work, stdin: '', args: '' } : work;
  const link = location.origin + location.pathname + fragmentOf(shown);
  const field = make('textarea', {
    readOnly: true,
    rows: 4,
    value: link,
    ariaLabel: 'What is copied',
  });
  const status = make(
    'p',
    { className: 'quiet', role: 'status' },
    'The link holds the program, its tests, its input and its arguments. Nothing is uploaded.',
  );

  async function copy(text: string, what: string): Promise<void> {
    field.value = text;
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = `${what} is on the clipboard.`;
    } catch {
      field.select();
      status.textContent = 'The browser keeps the clipboard to itself. Copy the selected text.';
    }
  }

  const picture = (kind: 'png' | 'gif') => () => {
    dialog.close();
    board.post({ type: 'export', kind });
  };
  const dialog = showDialog(
    'Share',
    make(
      'div',
      { className: 'buttons' },
      button('Copy the link', () => copy(link, 'The link'), 'primary'),
      button('Copy as answer', () => copy(answerFor(work, language.name, link), 'The Markdown')),
      button('Save a PNG', picture('png')),
      button('Save a GIF', picture('gif')),
    ),
    field,
    status,
    ...(THIS_COMPUTER.test(location.hostname) ? [make('p', {}, ONLY_HERE)] : []),
  );
}
