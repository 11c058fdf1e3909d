/** What the program has printed. */

import { element, setText } from './dom';

export class Output {
  private readonly output = element('output');
  private shown = '';

  show(output: string): void {
    if (output === this.shown) return;
    this.shown = output;
    const { scrollTop, clientHeight, scrollHeight } = this.output;
    setText(this.output, output);
    const wasAtBottom = scrollTop + clientHeight >= scrollHeight - 8;
    if (wasAtBottom) this.output.scrollTop = this.output.scrollHeight;
  }
}
