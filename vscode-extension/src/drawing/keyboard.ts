/** Borrowing the keyboard from VS Code, and handing on the keys that are not for the pen. */

import * as vscode from 'vscode';
import type { Queue } from './queue';

/** What some keys mean to the pen, and what they would have done without it. */
export interface Typing {
  keys: string[];
  asUsual: () => unknown;
}

const QUIET_MS = 300;

/** The keys that the manifest binds while drawing. */
const USUAL_COMMANDS: Record<string, string> = {
  escape: 'cancelSelection',
  undo: 'undo',
  redo: 'redo',
  backspace: 'deleteLeft',
  delete: 'deleteRight',
  tab: 'tab',
  fork: 'outdent',
  suggest: 'editor.action.triggerSuggest',
  'move-up': 'cursorUp',
  'move-down': 'cursorDown',
  'move-left': 'cursorLeft',
  'move-right': 'cursorRight',
  'turn-up': 'scrollLineUp',
  'turn-down': 'scrollLineDown',
  'turn-left': 'cursorWordLeft',
  'turn-right': 'cursorWordEndRight',
};

const { executeCommand, registerCommand } = vscode.commands;

export class Keyboard implements vscode.Disposable {
  private readonly borrowed: vscode.Disposable[] = [];
  private isWanted = false;
  private timer: NodeJS.Timeout | undefined;

  private readonly boundKeys = registerCommand('asciilaser.drawKey', (key: string) =>
    this.receive([key === 'tab' ? 'move-right' : key], USUAL_COMMANDS[key] ?? 'noop'),
  );

  constructor(
    private readonly queue: Queue,
    private readonly onTyping: (typing: Typing) => void,
  ) {}

  /** False if another extension has it. */
  borrow(): boolean {
    if (!this.borrowed.length) {
      try {
        this.takeOver('type');
        // A dead key, which `^` is on many keyboards, types a character and then replaces it.
        this.takeOver('replacePreviousChar');
      } catch {
        this.giveBack();
        return false;
      }
      void executeCommand('setContext', 'asciilaser.drawing', true);
    }
    this.isWanted = true;
    return true;
  }

  /** Not in the middle of typing: keys on their way here would be lost, or overtaken. */
  giveBackWhenQuiet(): void {
    this.isWanted = false;
    clearTimeout(this.timer);
    const timer = setTimeout(async () => {
      await this.queue.caughtUp();
      if (this.timer === timer && !this.isWanted) this.giveBack();
    }, QUIET_MS);
    this.timer = timer;
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.boundKeys, ...this.borrowed).dispose();
  }

  private takeOver(command: string): void {
    const handle = (typed: { text: string; replaceCharCnt?: number }) => {
      const replaced = Array<string>(typed.replaceCharCnt ?? 0).fill('backspace');
      const characters = [...typed.text.replace(/[\r\t]/g, '')];
      const keys = characters.map((each) => (each === '\n' ? 'enter' : each));
      this.receive([...replaced, ...keys], `default:${command}`, typed);
    };
    this.borrowed.push(registerCommand(command, handle));
  }

  private receive(keys: string[], usualCommand: string, ...args: unknown[]): void {
    this.onTyping({ keys, asUsual: () => executeCommand(usualCommand, ...args) });
    if (!this.isWanted) this.giveBackWhenQuiet();
  }

  private giveBack(): void {
    vscode.Disposable.from(...this.borrowed.splice(0)).dispose();
    void executeCommand('setContext', 'asciilaser.drawing', false);
  }
}
