/** What feeds the board view: the program's selected test, or input of the view's own. */

import * as vscode from 'vscode';
import { asNotice } from '../notices';
import type { Testing } from '../testing';
import type { Feed, FeedRequest } from './messages';

export class Feeding {
  private program: vscode.Uri | undefined;
  private tests: Feed['tests'] | undefined;
  private updates = 0;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly testing: Testing,
    private readonly post: (feed: Feed) => void,
  ) {
    const { suites, inputs } = testing;
    this.listeners = vscode.Disposable.from(
      ...[suites.onDidChange, suites.onDidPick, inputs.onDidAnswer].map((event) =>
        event((program) => this.isAbout(program) && this.update(program)),
      ),
    );
  }

  /** Posts what is known at once, since listing the tests means running them. */
  show(program: vscode.Uri): void {
    const isNew = !this.isAbout(program);
    if (isNew) this.tests = undefined;
    this.program = program;
    this.postFeed(program);
    if (isNew) void this.update(program);
  }

  async receive(request: FeedRequest): Promise<void> {
    const { suites, inputs } = this.testing;
    const program = vscode.Uri.parse(request.uri);
    try {
      if (request.type === 'keepInput') inputs.keep(program, request.own);
      else if (request.type === 'selectTest') await suites.select(program, request.test);
      else await suites.add(program, { ...request.input, expect: true });
    } catch (error) {
      void vscode.window.showErrorMessage(asNotice((error as Error).message));
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private isAbout(program: vscode.Uri): boolean {
    return program.toString() === this.program?.toString();
  }

  private async update(program: vscode.Uri): Promise<void> {
    const update = ++this.updates;
    const tests = (await this.testing.suites.list(program)).tests.filter((t) => !t.isMalformed);
    if (update !== this.updates) return;
    if (this.tests?.length === 0 && tests.length) {
      this.testing.inputs.keep(program, { replacesTest: false });
    }
    this.tests = tests;
    this.postFeed(program);
  }

  private postFeed(program: vscode.Uri): void {
    const own = this.testing.inputs.own(program);
    this.post({ uri: program.toString(), tests: this.tests ?? [], own });
  }
}
