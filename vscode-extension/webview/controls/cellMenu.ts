/** A cell's context menu. It is the page's own, so it needs nothing of its host. */

import type { CellAction } from '../../src/boardView/messages';
import type { Cell } from '../../src/scene';
import { contains } from '../board';
import { clamp } from '../camera';
import { isInVsCode } from '../messaging';
import type { Stage } from '../stage';
import { element } from './dom';

export type ActOnCell = (action: CellAction, cell: Cell) => void;
export type OpenMenu = (cell: Cell | undefined) => void;

const ITEMS: [CellAction, string][] = [
  ['why', 'Where did this come from?'],
  ['breakpoint', 'Toggle breakpoint'],
  ['runTo', 'Run to this cell'],
];
// This one needs a debugger.
if (isInVsCode) ITEMS.push(['dropIn', 'Drop in a laser or a dot…']);

/** Returns the function that opens the menu. */
export function connectCellMenu(stage: Stage, act: ActOnCell): OpenMenu {
  const menu = element('menu');
  let target: Cell | undefined;
  const buttons = ITEMS.map(([action, textContent]) => {
    const button = Object.assign(document.createElement('button'), { textContent });
    button.role = 'menuitem';
    button.onclick = () => {
      stage.canvas.focus();
      if (target) act(action, target);
    };
    return button;
  });
  menu.append(...buttons);

  // Safari gives a pressed button no focus, so the menu would close before the click.
  menu.onmousedown = (event) => event.preventDefault();
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    menu.hidden = !menu.contains(relatedTarget as Node | null);
  });
  menu.onkeydown = ({ key, target: focused }) => {
    const index = buttons.indexOf(focused as HTMLButtonElement);
    if (key === 'Escape') stage.canvas.focus();
    if (key === 'ArrowUp') buttons.at(index - 1)?.focus();
    if (key === 'ArrowDown') buttons[(index + 1) % buttons.length]?.focus();
  };

  return (cell) => {
    const { camera, board } = stage;
    target = cell;
    if (!target || !board || !contains(board.bounds, target)) return;
    const [x, y] = camera.centreOf(target);
    menu.hidden = false;
    menu.style.left = `${clamp(x + camera.cellSize / 2, 0, camera.width - menu.offsetWidth)}px`;
    menu.style.top = `${clamp(y + camera.cellSize / 2, 0, camera.height - menu.offsetHeight)}px`;
    buttons[0]?.focus();
  };
}
