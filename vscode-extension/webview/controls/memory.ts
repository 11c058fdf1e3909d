/** Laser's stacks and laserLANG's tape, one to a row. */

import type { Memory } from '../../src/scene';
import { element, formatCount } from './dom';

export class MemoryRows {
  private readonly rows = element('memory');
  private shown = '';

  show(memory: Memory[]): void {
    const key = JSON.stringify(memory);
    if (key === this.shown) return;
    this.shown = key;
    this.rows.hidden = !memory.length;
    this.rows.replaceChildren(...memory.map(rowOf));
    for (const head of this.rows.querySelectorAll<HTMLElement>('.head')) {
      const list = head.parentElement;
      if (list) list.scrollLeft = head.offsetLeft - list.clientWidth / 2;
    }
    const current = this.rows.querySelector<HTMLElement>('.current');
    if (current) this.rows.scrollTop = current.offsetTop - this.rows.clientHeight / 2;
  }
}

function rowOf({ name, first, length, values, pointer, isCurrent }: Memory): HTMLElement {
  const head = pointer ?? length - 1;
  const cells = values.map((value, offset) => {
    const cell = part('li', value, first + offset === head ? 'head' : '');
    cell.title = `${name}[${first + offset}] = ${value}`;
    return cell;
  });
  const leftOut = (count: number) =>
    count > 0 ? [part('li', `${formatCount(count)} more`, 'note')] : [];
  const list = part('ol', '', '');
  list.append(...leftOut(first), ...cells, ...leftOut(length - first - values.length));
  if (!length) list.append(part('li', 'empty', 'note'));
  const row = part('div', '', isCurrent ? 'current' : '');
  row.append(part('span', name, ''), list);
  return row;
}

function part(tag: string, textContent: string, className: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent, className });
}
