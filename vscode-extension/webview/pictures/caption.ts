/** The strip under a GIF's board: the output so far, the tick, and a line that shows progress. */

import { formatCount } from '../controls/dom';
import type { Canvas2D } from '../paint/units';
import { css, type Palette } from '../palette';

export const CAPTION_HEIGHT = 44;
const PADDING = 18;
const GAP = 14;
const LINE_BREAK = ' · ';
const MAX_CHARACTERS = 200;

export interface Caption {
  output: string;
  tick: number;
  /** Such as "42", or "700+" for a run that goes on. */
  length: string;
  /** How much of the film has been shown, from 0 to 1. */
  part: number;
}

export function paintCaption(ctx: Canvas2D, palette: Palette, caption: Caption): void {
  const { width, height } = ctx.canvas;
  const top = height - CAPTION_HEIGHT;
  const quiet = palette.wash(palette.ink, 0.72);
  ctx.resetTransform();
  ctx.fillStyle = css(palette.page);
  ctx.fillRect(0, top, width, CAPTION_HEIGHT);
  ctx.fillStyle = palette.wash(palette.ink, 0.16);
  ctx.fillRect(0, top, width, 2);
  ctx.fillStyle = css(palette.ofBeam(0));
  ctx.fillRect(0, top, Math.round(width * caption.part), 2);

  const widthOf = (text: string) => Math.ceil(ctx.measureText(text).width);
  const write = (text: string, x: number, colour: string) => {
    ctx.fillStyle = colour;
    ctx.fillText(text, x, top + 28);
    return x + widthOf(text);
  };
  ctx.textAlign = 'left';
  ctx.font = `13px ${palette.font}`;
  const { length } = caption;
  const clock = `tick ${formatCount(caption.tick).padStart(length.replace('+', '').length)} / ${length}`;
  const clockStart = width - PADDING - widthOf(clock);
  write(clock, clockStart, quiet);
  let x = write('Output', PADDING, quiet) + GAP;

  ctx.font = `bold 16px ${palette.font}`;
  const characters = [...caption.output.replace(/\n$/, '')].slice(-MAX_CHARACTERS).map(visible);
  let room = clockStart - 2 * GAP - x;
  const lastHidden = characters.findLastIndex((each) => {
    room -= widthOf(each);
    return room < 0;
  });
  if (lastHidden >= 0) characters.splice(0, lastHidden + 2, '…');
  for (const each of characters) {
    x = write(each, x, each === LINE_BREAK ? palette.wash(palette.ink, 0.45) : css(palette.ink));
  }
}

function visible(character: string): string {
  return character === '\n' ? LINE_BREAK : character.replace(/\p{Cc}/u, ' ');
}
