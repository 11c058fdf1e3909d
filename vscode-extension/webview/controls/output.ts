/** What the program has printed. A click on a character asks where it came from. */

import { byteLength } from '../../src/printed';
import { element, setText } from './dom';

export class Output {
  private readonly output = element('output');
  private shown = '';

  /** `ask` is given the count of bytes from the character to the end of the output. */
  constructor(ask: (bytesBack: number) => void) {
    this.output.onclick = (event) => {
      const isSelecting = getSelection()?.isCollapsed === false;
      const character = isSelecting ? undefined : this.characterAt(event);
      if (character) ask(byteLength(this.shown.slice(character.startOffset)));
    };
    this.output.onpointermove = (event) => this.point(this.characterAt(event));
    this.output.onpointerleave = () => this.point(undefined);
  }

  show(output: string): void {
    if (output === this.shown) return;
    this.shown = output;
    const { scrollTop, clientHeight, scrollHeight } = this.output;
    setText(this.output, output);
    const wasAtBottom = scrollTop + clientHeight >= scrollHeight - 8;
    if (wasAtBottom) this.output.scrollTop = this.output.scrollHeight;
  }

  private point(character: Range | undefined): void {
    this.output.classList.toggle('pointed', character !== undefined);
    if (!('highlights' in CSS)) return;
    if (character) CSS.highlights.set('pointed', new Highlight(character));
    else CSS.highlights.delete('pointed');
  }

  /** The caret goes to the nearest gap, so the character may be on either side of it. */
  private characterAt({ clientX: x, clientY: y }: MouseEvent): Range | undefined {
    const [node, gap = 0] = caretAt(x, y);
    const text = this.output.firstChild;
    if (!text || node !== text) return undefined;
    const before = [...this.shown.slice(Math.max(0, gap - 2), gap)].at(-1) ?? '';
    const [after = ''] = this.shown.slice(gap, gap + 2);
    const between = (start: number, end: number) => {
      const range = document.createRange();
      range.setStart(text, start);
      range.setEnd(text, end);
      return range;
    };
    return [between(gap - before.length, gap), between(gap, gap + after.length)].find((range) =>
      [...range.getClientRects()].some(
        ({ left, right, top, bottom }) => left <= x && x < right && top <= y && y <= bottom,
      ),
    );
  }
}

/** Firefox has only the standard way to ask, and older Chromium and Safari only the other. */
function caretAt(x: number, y: number): [node?: Node, offset?: number] {
  const position = document.caretPositionFromPoint?.(x, y);
  if (position) return [position.offsetNode, position.offset];
  const range = document.caretRangeFromPoint?.(x, y);
  return [range?.startContainer, range?.startOffset];
}
