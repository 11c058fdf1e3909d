/** Keys that work anywhere in the view, unless the control in focus has its own use for them. */

export function connectKeys(actions: Record<string, () => void>, afterwards: () => void): void {
  document.addEventListener('keydown', (event) => {
    const action = actions[event.key];
    const isAltGraph = event.getModifierState('AltGraph');
    const isChord = event.metaKey || (!isAltGraph && (event.ctrlKey || event.altKey));
    if (!action || isChord || isTaken(event)) return;
    event.preventDefault();
    action();
    afterwards();
  });
}

function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('textarea, input:not([type]), select')) return true;
  if (target.matches('#menu *')) return true;
  if (target.matches('#output')) return key === 'Home' || key === 'End';
  return key === ' ' && target.matches('button');
}
