/** What a program runs on: its selected test, or what the user has typed for it. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import type { OwnInput } from '../boardView/messages';
import { splitWords } from '../words';
import { askForArguments } from './prompts';
import type { Suites } from './suites';
import { saveTestsFile } from './testsFiles';

export class Inputs {
  private readonly answered = new vscode.EventEmitter<vscode.Uri>();
  /** The user has given this program arguments in a prompt. */
  readonly onDidAnswer = this.answered.event;

  constructor(
    private readonly suites: Suites,
    private readonly memory: vscode.Memento,
  ) {}

  own(program: vscode.Uri): OwnInput {
    return this.memory.get(keyOf(program), { stdin: '', args: '', replacesTest: false });
  }

  keep(program: vscode.Uri, change: Partial<OwnInput>): void {
    void this.memory.update(keyOf(program), { ...this.own(program), ...change });
  }

  /** For Run and F5. Undefined if the user was asked, and cancelled. */
  async forLaunch(program: vscode.Uri): Promise<{ test?: string; args?: string[] } | undefined> {
    const { tests, needsArguments } = await this.suites.list(program);
    const selected = tests.find((each) => each.isSelected);
    if (selected) {
      await saveTestsFile(program);
      return { test: selected.name };
    }
    if (!needsArguments) return {};
    const args = await this.askForArguments(program);
    return args && { args };
  }

  /** The prompt and the board view share one line of arguments. */
  async askForArguments(program: vscode.Uri): Promise<string[] | undefined> {
    const title = `Arguments of ${path.posix.basename(program.path)}`;
    const args = await askForArguments(title, this.own(program).args);
    if (args === undefined) return undefined;
    this.keep(program, { args });
    this.answered.fire(program);
    return splitWords(args);
  }
}

function keyOf(program: vscode.Uri): string {
  return `input:${program}`;
}
