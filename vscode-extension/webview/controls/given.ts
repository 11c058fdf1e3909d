/** The program's input and arguments: those of the selected test, or the user's own. */

import type { Feed } from '../../src/boardView/messages';
import type { RunInput } from '../../src/testing/protocol';
import { joinWords, splitWords } from '../../src/words';
import { post } from '../messaging';
import { element } from './dom';

const TYPING_PAUSE_MS = 250;
const OWN = '';

export class Given {
  private readonly stdin = element<HTMLTextAreaElement>('stdin');
  private readonly args = element<HTMLInputElement>('args');
  private readonly choice = element<HTMLSelectElement>('feed');
  private readonly saveButton = element<HTMLButtonElement>('saveTest');
  private feed: Feed = { uri: '', tests: [], own: { stdin: '', args: '', replacesTest: false } };
  private isDebugging = false;
  private typingTimer: number | undefined;

  constructor(private readonly onChange: () => void) {
    this.stdin.oninput = this.args.oninput = () => {
      this.keep({ stdin: this.stdin.value, args: this.args.value, replacesTest: true });
      clearTimeout(this.typingTimer);
      this.typingTimer = setTimeout(() => this.settle(), TYPING_PAUSE_MS);
    };
    this.stdin.onblur = this.args.onblur = () => this.settle();
    this.choice.onchange = () => {
      const test = this.choice.value;
      if (test !== OWN) return post({ type: 'selectTest', uri: this.feed.uri, test });
      this.keep({ ...this.feed.own, replacesTest: true });
      onChange();
    };
    this.saveButton.onclick = () => {
      this.saveButton.disabled = true;
      post({ type: 'saveTest', uri: this.feed.uri, input: this.ownInput });
    };
  }

  /** Undefined while the selected test feeds the view. */
  get input(): RunInput | undefined {
    return this.test ? undefined : this.ownInput;
  }

  /** Takes up what has been typed, without waiting for more. */
  settle(): void {
    if (this.typingTimer === undefined) return;
    clearTimeout(this.typingTimer);
    this.typingTimer = undefined;
    this.onChange();
  }

  showFeed(feed: Feed): void {
    const summary = () => {
      const { name, stdin, args } = { ...this.ownInput, name: OWN, ...this.test };
      return JSON.stringify([name, stdin, args]);
    };
    const [isSameProgram, before] = [feed.uri === this.feed.uri, summary()];
    // What the host has kept may be a keystroke behind.
    const isTyping = document.hasFocus() && document.activeElement?.matches('#stdin, #args');
    this.feed = isSameProgram && isTyping ? { ...feed, own: this.feed.own } : feed;
    const options = feed.tests.map(({ name }) => new Option(name, name));
    this.choice.replaceChildren(...options, new Option('the text below', OWN));
    this.render();
    if (isSameProgram && summary() !== before) this.onChange();
  }

  showDebugging(isDebugging: boolean): void {
    if (isDebugging === this.isDebugging) return;
    this.isDebugging = isDebugging;
    this.render();
  }

  private get test(): Feed['tests'][number] | undefined {
    const { own, tests } = this.feed;
    return own.replacesTest ? undefined : tests.find((each) => each.isSelected);
  }

  private get ownInput(): { stdin: string; args: string[] } {
    return { stdin: this.feed.own.stdin, args: splitWords(this.feed.own.args) };
  }

  private keep(own: Feed['own']): void {
    this.feed.own = own;
    post({ type: 'keepInput', uri: this.feed.uri, own });
    this.render();
  }

  private render(): void {
    const { test, isDebugging } = this;
    const { stdin, args } = test ? { ...test, args: joinWords(test.args) } : this.feed.own;
    setValue(this.stdin, isDebugging ? '' : stdin);
    setValue(this.args, isDebugging ? '' : args);
    this.stdin.placeholder = isDebugging ? 'See the debug console' : '';
    this.choice.value = test?.name ?? OWN;
    this.saveButton.hidden = test !== undefined;
    element('source').style.visibility = isDebugging ? 'hidden' : '';
    this.stdin.disabled = this.args.disabled = this.saveButton.disabled = isDebugging;
  }
}

/** Writing the same text again would move the caret. */
function setValue(field: HTMLInputElement | HTMLTextAreaElement, value: string): void {
  if (field.value !== value) field.value = value;
}
