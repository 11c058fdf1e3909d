/** A cell's context menu. It is the page's own, so it needs nothing of its host. */

import type { CellAction } from '../../src/boardView/messages';
import type { Cell } from '../../src/scene';
import { contains } from '../board';
import { clamp } from '../camera';
import type { Stage } from '../stage';
import { element } from './dom';

export type ActOnCell = (action: CellAction, cell: Cell) => void;

const ITEMS: [CellAction, string][] = [
  ['why', 'Where did this come from?'],
  ['breakpoint', 'Toggle breakpoint'],
  ['runTo', 'Run to this cell'],
  ['dropIn', 'Drop in a laser or a dot…'],
];

export function connectCellMenu(stage: Stage, act: ActOnCell): void {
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

  stage.canvas.oncontextmenu = (event) => {
    event.preventDefault();
    const { camera, board } = stage;
    const isByKey = event.button !== 2;
    target = isByKey ? stage.cursor : camera.cellAt(event.offsetX, event.offsetY);
    if (!target || !board || !contains(board.bounds, target)) return;
    const [x, y] = camera.centreOf(target);
    menu.hidden = false;
    menu.style.left = `${clamp(x + camera.cellSize / 2, 0, camera.width - menu.offsetWidth)}px`;
    menu.style.top = `${clamp(y + camera.cellSize / 2, 0, camera.height - menu.offsetHeight)}px`;
    buttons[0]?.focus();
  };
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    menu.hidden = !menu.contains(relatedTarget as Node | null);
  });
  menu.onkeydown = ({ key, target: focused }) => {
    const index = buttons.indexOf(focused as HTMLButtonElement);
    if (key === 'Escape') stage.canvas.focus();
    if (key === 'ArrowUp') buttons.at(index - 1)?.focus();
    if (key === 'ArrowDown') buttons[(index + 1) % buttons.length]?.focus();
  };
}
