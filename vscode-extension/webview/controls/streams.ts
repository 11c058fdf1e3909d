/** The program's input, arguments and output. */

import { element, setText } from './dom';

const TYPING_PAUSE_MS = 250;

export class Streams {
  private readonly stdin = element<HTMLTextAreaElement>('stdin');
  private readonly args = element<HTMLInputElement>('args');
  private readonly output = element('output');
  private shown = '';

  constructor(onEdit: () => void) {
    let timer: number | undefined;
    this.stdin.oninput = this.args.oninput = () => {
      clearTimeout(timer);
      timer = setTimeout(onEdit, TYPING_PAUSE_MS);
    };
  }

  /** Arguments are split at spaces, except inside double quotes. */
  get given(): { stdin: string; args: string[] } {
    const words = [...this.args.value.matchAll(/"([^"]*)"|\S+/g)];
    return { stdin: this.stdin.value, args: words.map(([word, quoted]) => quoted ?? word) };
  }

  show(output: string, isDebugging: boolean): void {
    if (this.stdin.disabled !== isDebugging) {
      this.stdin.disabled = this.args.disabled = isDebugging;
      this.stdin.placeholder = isDebugging ? 'See the debug console' : '';
    }
    if (output === this.shown) return;
    this.shown = output;
    const { scrollTop, clientHeight, scrollHeight } = this.output;
    setText(this.output, output);
    const wasAtBottom = scrollTop + clientHeight >= scrollHeight - 8;
    if (wasAtBottom) this.output.scrollTop = this.output.scrollHeight;
  }
}
