/** Play, step, run, speed and the time slider. */

import { clamp } from '../camera';
import { type Player, SPEEDS } from '../player';
import type { Source } from '../source';
import { element, formatCount, setText } from './dom';

export class Transport {
  private readonly play = element<HTMLButtonElement>('play');
  private readonly time = element<HTMLInputElement>('time');
  private readonly speed = element<HTMLSelectElement>('speed');
  private isScrubbing = false;

  constructor(
    private readonly player: Player,
    private readonly source: () => Source,
    redraw: () => void,
  ) {
    element('restart').onclick = () => source().restart();
    element('back').onclick = () => source().stepBack();
    element('step').onclick = () => source().step();
    element('race').onclick = () => source().race();
    this.play.onclick = () => source().togglePlay();
    this.speed.append(...SPEEDS.map((speed) => new Option(`${speed}/s`, String(speed))));
    this.speed.value = String(player.speed);
    this.speed.onchange = () => {
      player.speed = Number(this.speed.value);
    };
    this.time.oninput = () => source().jump(this.time.valueAsNumber);
    this.time.onpointerdown =
      this.time.onpointerup =
      this.time.onpointercancel =
        ({ type }) => {
          this.isScrubbing = type === 'pointerdown';
        };
    for (const event of ['click', 'input', 'change']) {
      element('transport').addEventListener(event, redraw);
    }
  }

  changeSpeed(steps: number): void {
    const { speed } = this;
    speed.selectedIndex = clamp(speed.selectedIndex + steps, 0, SPEEDS.length - 1);
    this.player.speed = Number(speed.value);
  }

  show(): void {
    const source = this.source();
    const isOwn = source === this.player;
    const cache = isOwn ? this.player.cache : undefined;
    const canMove = isOwn ? cache !== undefined : !source.isPlaying;
    for (const id of ['restart', 'back', 'step', 'race']) {
      // Not `disabled`, which would take the keyboard's focus away at each step of the debugger.
      element(id).ariaDisabled = String(!canMove);
    }
    this.play.disabled = isOwn && !cache;
    const label = source.isPlaying && !this.play.disabled ? 'Pause' : 'Play';
    if (this.play.ariaLabel !== label) {
      this.play.ariaLabel = label;
      this.play.title = `${label} (Space)`;
    }
    const { extent, tick: position } = source;
    this.time.disabled = !extent;
    this.speed.disabled = !isOwn;

    const tick = source.moment?.scene.tick ?? 0;
    // An endless run grows as it is explored, which must not move the slider under the pointer.
    if (!this.isScrubbing) this.time.max = String(Math.max(extent?.reached ?? 0, position));
    this.time.value = String(position);
    this.time.style.setProperty('--part', `${(100 * position) / (Number(this.time.max) || 1)}%`);
    const length = extent ? ` / ${formatCount(extent.reached)}${extent.hasEnded ? '' : '+'}` : '';
    setText(element('tick'), formatCount(tick));
    setText(element('length'), length);
    element('tick').style.minWidth = `${formatCount(extent?.reached ?? 0).length}ch`;
  }
}
