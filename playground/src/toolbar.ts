/** The buttons around the editor and the board, and their keys. */

import type { Actions } from './actions';
import type { Board } from './board';
import type { Breakpoints } from './breakpoints';
import { LANGUAGES } from './catalogue';
import { showDialog } from './dialogs/dialog';
import { showGenerate } from './dialogs/generate';
import { showPrograms } from './dialogs/programs';
import { showShare } from './dialogs/share';
import { element } from './dom';
import type { Editor } from './editor/editor';
import { complain } from './notices';
import type { Desk } from './work/desk';
import { saveProgram } from './work/files';
import { workFrom } from './work/work';

export function connectToolbar(
  desk: Desk,
  editor: Editor,
  board: Board,
  actions: Actions,
  breakpoints: Breakpoints,
): void {
  const runOrStop = connectRunButton(board);
  const commands: Record<string, () => unknown> = {
    programs: () => showPrograms(desk),
    share: () => showShare(desk, board),
    help: () =>
      showDialog('Help', element<HTMLTemplateElement>('helpText').content.cloneNode(true)),
    run: runOrStop,
    draw: () => editor.pen.toggle(),
    generate: () => showGenerate(editor),
    actions: () => actions.showMenu(),
  };
  const keys: Record<string, (() => unknown) | undefined> = {
    'Mod+Enter': runOrStop,
    'Mod+KeyS': () => saveProgram(desk),
    'Mod+Period': commands.actions,
    'Alt+KeyD': commands.draw,
    'Alt+KeyG': commands.generate,
    F9: () => breakpoints.toggle({ file: null, cell: editor.cursor }),
  };
  const attempt = (command: () => unknown) => Promise.resolve().then(command).catch(complain);
  for (const [id, command] of Object.entries(commands))
    element(id).onclick = () => attempt(command);

  const onKey = (event: KeyboardEvent) => {
    const held = (event.ctrlKey || event.metaKey ? 'Mod+' : '') + (event.altKey ? 'Alt+' : '');
    const command = keys[held + event.code];
    if (!command || event.shiftKey || element<HTMLDialogElement>('dialog').open) return;
    event.preventDefault();
    void attempt(command);
  };
  const frame = element<HTMLIFrameElement>('board');
  addEventListener('keydown', onKey);
  frame.addEventListener('load', () => frame.contentWindow?.addEventListener('keydown', onKey));

  connectFileFields(desk);
  connectPenBar(editor);
}

function connectRunButton(board: Board): () => unknown {
  let isRunning = false;
  const show = (running: boolean) => {
    isRunning = running;
    element('run').classList.toggle('running', running);
    element('runLabel').textContent = running ? 'Stop' : 'Run';
  };
  board.racing.listen(show);
  return () => {
    if (isRunning) return board.post({ type: 'stop' });
    element('view').scrollIntoView({ block: 'nearest' });
    return board.run();
  };
}

function connectFileFields(desk: Desk): void {
  const language = element<HTMLSelectElement>('language');
  const name = element<HTMLInputElement>('name');
  language.append(...LANGUAGES.map((each) => new Option(each.name, each.id)));
  language.onchange = () => desk.change({ language: language.value });
  name.onchange = () => {
    desk.change({ name: workFrom({ name: name.value }).name });
    show();
  };
  const show = () => {
    [language.value, name.value] = [desk.work.language, desk.work.name];
    document.title = `${desk.fileName} · asciilaser playground`;
  };
  desk.opened.listen(show);
}

function connectPenBar({ pen, view }: Editor): void {
  pen.toggled.listen((isDown) => {
    element('draw').ariaPressed = String(isDown);
    element('penBar').hidden = !isDown;
  });
  for (const key of element('penBar').querySelectorAll('button')) {
    key.onclick = () => {
      pen.press(key.value);
      view.focus();
    };
  }
}
