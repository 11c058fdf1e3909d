/** The Test Explorer's three ways to run tests: plainly, under the debugger, and with coverage. */

import * as vscode from 'vscode';
import { THIS_FILE } from '../debug/launch';
import { CellCoverage, showOutput, showVerdict } from './results';
import type { Suites } from './suites';

const { Run, Debug, Coverage } = vscode.TestRunProfileKind;

export class Runner {
  readonly plain: vscode.TestRunProfile;
  readonly debugging: vscode.TestRunProfile;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly suites: Suites,
    private readonly onDidRun: (item: vscode.TestItem) => void,
  ) {
    const profile = (label: string, kind: vscode.TestRunProfileKind) =>
      controller.createRunProfile(label, kind, (request) => this.run(request), true);
    this.plain = profile('Run', Run);
    this.debugging = profile('Debug', Debug);
    profile('Coverage', Coverage).loadDetailedCoverage = async (_, file) =>
      file instanceof CellCoverage ? file.cells : [];
  }

  async run(request: vscode.TestRunRequest): Promise<void> {
    const run = this.controller.createTestRun(request);
    const kind = request.profile?.kind;
    const programs = this.chosen(request);
    for (const item of programs.flatMap(({ items }) => items)) run.enqueued(item);
    for (const { program, items } of programs) {
      // Coverage is of a program's tests together. Otherwise each verdict is shown when it is known.
      for (const batch of kind === Coverage ? [items] : items.map((item) => [item])) {
        if (!run.token.isCancellationRequested) await this.runBatch(run, kind, program, batch);
      }
    }
    run.end();
  }

  private chosen({ include, exclude = [] }: vscode.TestRunRequest) {
    const isAmong = (some: readonly vscode.TestItem[], item: vscode.TestItem) =>
      some.some((each) => each === item || each === item.parent);
    return [...this.controller.items].flatMap(([, { uri: program, children }]) => {
      const items = [...children]
        .map(([, item]) => item)
        .filter((item) => (!include || isAmong(include, item)) && !isAmong(exclude, item));
      return program && items.length ? [{ program, items }] : [];
    });
  }

  private async runBatch(
    run: vscode.TestRun,
    kind: vscode.TestRunProfileKind | undefined,
    program: vscode.Uri,
    items: vscode.TestItem[],
  ): Promise<void> {
    const tests = items.map(({ id }) => id);
    for (const item of items) run.started(item);
    try {
      if (kind === Debug) for (const test of tests) await debugTest(run, program, test);
      if (run.token.isCancellationRequested) return;
      const report = await this.suites.run(
        program,
        { tests, coverage: kind === Coverage },
        run.token,
      );
      for (const test of report.tests) {
        const item = items.find(({ id }) => id === test.name);
        if (!item) continue;
        showOutput(run, item, test);
        showVerdict(run, item, test);
      }
      if (report.coverage) run.addCoverage(new CellCoverage(program, report.coverage));
    } catch (error) {
      if (run.token.isCancellationRequested) return;
      for (const item of items) run.errored(item, new vscode.TestMessage((error as Error).message));
    } finally {
      items.forEach(this.onDidRun);
    }
  }
}

/** Resolves when the session is over. */
async function debugTest(run: vscode.TestRun, program: vscode.Uri, test: string): Promise<void> {
  const name = `Debug ${test}`;
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise<void>((resolve) => {
    const isOurs = (session?: vscode.DebugSession) => session?.configuration.test === test;
    listeners.push(
      vscode.debug.onDidTerminateDebugSession((session) => isOurs(session) && resolve()),
      run.token.onCancellationRequested(() => {
        const session = vscode.debug.activeDebugSession;
        if (isOurs(session)) void vscode.debug.stopDebugging(session);
        resolve();
      }),
    );
  });
  try {
    await vscode.window.showTextDocument(program);
    const configuration = { ...THIS_FILE, name, test, stopOnEntry: true };
    if (await vscode.debug.startDebugging(undefined, configuration)) await ended;
  } finally {
    vscode.Disposable.from(...listeners).dispose();
  }
}
