/** The tabs under the editor. */

import { element } from '../dom';

const TABS = ['problems', 'tests', 'why'] as const;
type Tab = (typeof TABS)[number];

export function showTab(shown: Tab): void {
  for (const tab of TABS) {
    Object.assign(element(`${tab}Tab`), {
      ariaSelected: String(tab === shown),
      tabIndex: tab === shown ? 0 : -1,
    });
    element(tab).hidden = tab !== shown;
  }
}

export function showBadge(tab: Tab, text: string, className = ''): void {
  Object.assign(element(`${tab}Badge`), { textContent: text, className: `badge ${className}` });
}

export function connectTabs(): void {
  for (const [index, tab] of TABS.entries()) {
    element(`${tab}Tab`).onclick = () => showTab(tab);
    element(`${tab}Tab`).onkeydown = ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step && TABS.at((index + step) % TABS.length);
      if (!next) return;
      showTab(next);
      element(`${next}Tab`).focus();
    };
  }
  showTab('problems');
}
