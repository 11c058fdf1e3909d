/** Light or dark, for the page and for the board view's frame. It runs before either is drawn. */

const KEY = 'asciilaser.theme';
const prefersLight = matchMedia('(prefers-color-scheme: light)');

function chosen(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

function show(theme = chosen()): void {
  // The board view knows its light colours by this name.
  document.body.classList.toggle('vscode-light', theme ? theme === 'light' : prefersLight.matches);
}

function toggle(): void {
  const wantsLight = !document.body.classList.contains('vscode-light');
  const theme = wantsLight ? 'light' : 'dark';
  show(theme);
  frames[0]?.document.body.classList.toggle('vscode-light', wantsLight);
  try {
    // Going back to the system's theme means following it again.
    if (wantsLight === prefersLight.matches) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, theme);
  } catch {
    // Then the choice lasts only for this visit.
  }
}

show();
prefersLight.addEventListener('change', () => show());
addEventListener('click', ({ target }) => {
  if (target instanceof Element && target.closest('#theme')) toggle();
});

export {};
