/** The row of live calls, of which one can be chosen to stand out. */

import type { Scene } from '../../src/scene';
import { beamColourIndex } from '../palette';
import { element, formatCount, setText } from './dom';

export class Calls {
  /** Undefined while all are shown alike. */
  chosen: number | undefined;

  private readonly row = element('calls');
  private readonly all = this.chip(undefined, 'All');
  private readonly chips = new Map<number, HTMLLabelElement>();
  private shown: Scene | undefined;

  constructor(private readonly onChoose: () => void) {
    this.row.append(this.all);
    this.row.onwheel = ({ deltaY }) => this.row.scrollBy(deltaY, 0);
  }

  /** The row is there from the start if calls can come, so that the board does not jump. */
  reset(expectsCalls: boolean): void {
    this.row.hidden = !expectsCalls;
    this.choose(undefined);
  }

  choose(context: number | undefined): void {
    this.chosen = context;
    this.shown = undefined;
  }

  show(scene: Scene | undefined): void {
    if (scene && scene === this.shown) return;
    this.shown = scene;
    const live = new Map(scene?.contexts.map((each) => [each.id, each]));
    if (live.size > 1) this.row.hidden = false;
    for (const [id, chip] of this.chips) {
      const hasEnded = !live.has(id) || live.get(id)?.label !== chip.textContent;
      chip.classList.toggle('ended', hasEnded);
      if (hasEnded && id !== this.chosen) {
        chip.remove();
        this.chips.delete(id);
      }
    }
    for (const { id, label } of live.values()) {
      if (this.chips.has(id)) continue;
      const later = [...this.chips.keys()].filter((other) => other > id);
      const chip = this.chip(id, label);
      this.row.insertBefore(chip, this.chips.get(Math.min(...later)) ?? null);
      this.chips.set(id, chip);
    }
    const count = scene?.liveContexts ?? 0;
    setText(
      this.all.lastElementChild as HTMLElement,
      count > 1 ? `All ${formatCount(count)}` : 'All',
    );
    const chosen = this.chosen === undefined ? this.all : this.chips.get(this.chosen);
    if (chosen?.control instanceof HTMLInputElement && !chosen.control.checked) {
      chosen.control.checked = true;
      this.row.scrollLeft = chosen.offsetLeft - (this.row.clientWidth - chosen.clientWidth) / 2;
    }
  }

  private chip(context: number | undefined, label: string): HTMLLabelElement {
    const radio = Object.assign(document.createElement('input'), { type: 'radio', name: 'call' });
    radio.onchange = () => {
      this.choose(context);
      this.onChoose();
    };
    const chip = document.createElement('label');
    chip.append(radio, Object.assign(document.createElement('span'), { textContent: label }));
    if (context !== undefined) {
      chip.style.setProperty('--colour', `var(--beam-${beamColourIndex(context)})`);
    }
    return chip;
  }
}
