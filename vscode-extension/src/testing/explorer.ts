/** The Test Explorer's tree: an item for each program that has tests, and their latest verdicts. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import { SECTION } from '../languages';
import { findPrograms, mayHaveTests } from './discovery';
import type { NamedTest, ProgramTest } from './protocol';
import { showVerdict, toRange } from './results';
import { Runner } from './runner';
import type { Suites } from './suites';

export class Explorer implements vscode.Disposable {
  private tree: { controller: vscode.TestController; runner: Runner } | undefined;
  private readonly latestUpdates = new Map<string, symbol>();
  /** The on-edit verdict that each item shows, so that most keystrokes make no test run. */
  private readonly shown = new WeakMap<vscode.TestItem, { summary: string; run: vscode.TestRun }>();

  constructor(private readonly suites: Suites) {}

  /** One program at a time, which leaves the server free for the one that is being edited. */
  async discover(): Promise<void> {
    const known = [...(this.tree?.controller.items ?? [])].flatMap(([, { uri }]) => uri ?? []);
    const found = (await findPrograms()).filter((uri) => !this.itemOf(uri));
    for (const program of [...known, ...found]) await this.update(program);
  }

  async update(program: vscode.Uri): Promise<void> {
    const [key, update] = [program.toString(), Symbol()];
    this.latestUpdates.set(key, update);
    const tests = (await mayHaveTests(program)) ? (await this.suites.list(program)).tests : [];
    if (this.latestUpdates.get(key) !== update) return;
    this.latestUpdates.delete(key);
    if (tests.length) this.show(program, tests);
    else this.tree?.controller.items.delete(key);
  }

  async run({ uri, test }: NamedTest, profile: 'plain' | 'debugging'): Promise<void> {
    const program = vscode.Uri.parse(uri);
    if (!this.itemOf(program)?.children.get(test)) await this.update(program);
    const item = this.itemOf(program)?.children.get(test);
    if (!item) throw new Error(`The program has no test ${test}.`);
    const { runner } = this.ensureTree();
    await runner.run(new vscode.TestRunRequest([item], [], runner[profile], false, false));
  }

  dispose(): void {
    this.tree?.controller.dispose();
  }

  private itemOf(program: vscode.Uri): vscode.TestItem | undefined {
    return this.tree?.controller.items.get(program.toString());
  }

  /** Made for the first test, since it puts the Testing view in the activity bar. */
  private ensureTree() {
    if (!this.tree) {
      const controller = vscode.tests.createTestController(SECTION, 'AsciiLaser');
      controller.refreshHandler = () => this.discover();
      const runner = new Runner(controller, this.suites, (item) => this.shown.delete(item));
      this.tree = { controller, runner };
    }
    return this.tree;
  }

  private show(program: vscode.Uri, tests: ProgramTest[]): void {
    const { controller } = this.ensureTree();
    const parent =
      this.itemOf(program) ??
      controller.createTestItem(program.toString(), path.posix.basename(program.path), program);
    const folder = path.posix.dirname(vscode.workspace.asRelativePath(program));
    parent.description = folder === '.' ? undefined : folder;
    controller.items.add(parent);
    const rows = tests.map((test, index) => {
      const uri = vscode.Uri.parse(test.uri);
      const known = parent.children.get(test.name);
      const isKnown = known && known.uri?.toString() === uri.toString();
      const item = isKnown ? known : controller.createTestItem(test.name, test.name, uri);
      item.range = toRange(test.range);
      item.description = test.spelling.replace(test.name, '').trim();
      item.sortText = `${index}`.padStart(6, '0');
      return { item, test };
    });
    parent.children.replace(rows.map(({ item }) => item));
    this.showVerdicts(rows);
  }

  private showVerdicts(rows: { item: vscode.TestItem; test: ProgramTest }[]): void {
    const summary = (test: ProgramTest) =>
      JSON.stringify([test.verdict, test.message, test.message && [test.actual, test.range]]);
    if (rows.every(({ item, test }) => this.shown.get(item)?.summary === summary(test))) return;
    const { controller, runner } = this.ensureTree();
    const items = rows.map(({ item }) => item);
    // A continuous run that preserves the focus opens no panel and no peek view.
    const request = new vscode.TestRunRequest(items, [], runner.plain, true, true);
    const run = controller.createTestRun(request, 'After an edit', false);
    for (const { item, test } of rows) {
      this.shown.set(item, { summary: summary(test), run });
      showVerdict(run, item, test);
    }
    // VS Code forgets old runs, and their verdicts with them.
    run.onDidDispose(() => {
      for (const item of items) if (this.shown.get(item)?.run === run) this.shown.delete(item);
    });
    run.end();
  }
}
