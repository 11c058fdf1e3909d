/** Short messages at the foot of the page. A problem stays until it is dismissed. */

import { button, element, make, message, reasonOf } from './dom';

const SHOWN_MS = 6000;

export function notify(text: string, isProblem = false): void {
  const close = button('×', () => notice.remove(), 'close');
  close.ariaLabel = 'Dismiss';
  const notice = make('div', { className: isProblem ? 'notice problem' : 'notice' });
  notice.append(message(text), close);
  element('notices').replaceChildren(notice);
  if (!isProblem) setTimeout(() => notice.remove(), SHOWN_MS);
}

export function complain(error: unknown): void {
  notify(reasonOf(error), true);
}

export function dismissNotice(): void {
  element('notices').replaceChildren();
}
