import { button, element, make } from '../dom';

/** There is one dialog, and each use fills it anew. */
export function showDialog(title: string, ...content: Node[]): HTMLDialogElement {
  const dialog = element<HTMLDialogElement>('dialog');
  const close = button('×', () => dialog.close(), 'close');
  close.ariaLabel = 'Close';
  const heading = make('h2', { id: 'dialogTitle' }, title);
  // The button comes last, so that the content is the first to get the keyboard.
  dialog.replaceChildren(make('div', { className: 'sheet' }, heading, ...content, close));
  dialog.onpointerdown = ({ target }) => target === dialog && dialog.close();
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
  return dialog;
}
