/** "Save as test", after a run that had input or arguments and no test. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import { asNotice } from '../notices';
import type { RunInput } from './protocol';
import type { Suites } from './suites';

const SAVE = 'Save as test';
const COMMAND = 'asciilaser.saveRunAsTest';

/** The offer waits in the status bar. Only a program's first one is a notification too. */
export class SaveOffer implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  private readonly announced = new Set<string>();
  private readonly registrations: vscode.Disposable;

  constructor(private readonly suites: Suites) {
    this.registrations = vscode.Disposable.from(
      this.item,
      vscode.commands.registerCommand(COMMAND, (save: () => Promise<void>) => save()),
      suites.onDidPick(() => this.item.hide()),
      vscode.debug.onDidStartDebugSession(() => this.item.hide()),
    );
  }

  async show(program: vscode.Uri, { stdin, args }: RunInput): Promise<void> {
    if (!stdin && !args.length) return;
    const name = path.posix.basename(program.path);
    const message = `Keep this run of ${name}, with its input and output?`;
    let isSaved = false;
    const save = async () => {
      if (isSaved) return;
      isSaved = true;
      await this.suites.add(program, { stdin, args, expect: true }).catch((error: Error) => {
        isSaved = false;
        void vscode.window.showErrorMessage(asNotice(error.message));
      });
    };
    this.item.text = `$(beaker) ${SAVE}: ${name}`;
    this.item.tooltip = message;
    this.item.command = { title: SAVE, command: COMMAND, arguments: [save] };
    this.item.show();
    if (this.announced.has(program.toString())) return;
    this.announced.add(program.toString());
    if (await vscode.window.showInformationMessage(asNotice(message), SAVE)) await save();
  }

  dispose(): void {
    this.registrations.dispose();
  }
}
