export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as Kind;
}

/** Writing the same text again would lay the page out anew, and clear a selection in it. */
export function setText(target: HTMLElement, text: string): boolean {
  if (target.textContent === text) return false;
  target.textContent = text;
  return true;
}

export function counted(number: number): string {
  return COUNT.format(number);
}

const COUNT = new Intl.NumberFormat('en');
