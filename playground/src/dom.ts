/** Making elements. Text only ever enters the page as text, never as markup. */

import { setMessages } from '../../vscode-extension/webview/controls/dom';

export { element, formatCount } from '../../vscode-extension/webview/controls/dom';

type Child = Node | string;

const SCRIPT = (document.currentScript as HTMLScriptElement).src;

export function assetUrl(name: string): string {
  return new URL(name, SCRIPT).href;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A sentence of the server's, in which backticks mark program text. */
export function message(text: string, className = ''): HTMLElement {
  const span = make('span', { className });
  setMessages(span, [text]);
  return span;
}

export function button(label: string, onclick: () => unknown, className = ''): HTMLButtonElement {
  return make('button', { type: 'button', className, onclick }, message(label));
}

export function reasonOf(error: unknown): string {
  const text = String((error as Error | undefined)?.message ?? error);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? '' : '.');
}
