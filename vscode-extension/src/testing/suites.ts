/** The tests of each program, as the server knows them. */

import * as vscode from 'vscode';
import type { Server } from '../server';
import type { Listing, Report, RunInput } from './protocol';

export class Suites {
  private readonly picked = new vscode.EventEmitter<vscode.Uri>();
  /** The user has chosen a test of this program, or added one. */
  readonly onDidPick = this.picked.event;
  readonly onDidChange: vscode.Event<vscode.Uri>;

  constructor(private readonly server: Server) {
    this.onDidChange = server.onDidChangeTests;
  }

  /** A file that cannot be loaded has none. Whoever runs it will say why. */
  list(program: vscode.Uri): Promise<Listing> {
    return this.server
      .request<Listing>('al/tests', { uri: program.toString() })
      .catch(() => ({ tests: [], needsArguments: false }));
  }

  run(
    program: vscode.Uri,
    options: { tests: string[]; coverage: boolean },
    token: vscode.CancellationToken,
  ): Promise<Report> {
    return this.server.request('al/runTests', { uri: program.toString(), ...options }, token);
  }

  async select(program: vscode.Uri, test: string): Promise<void> {
    await this.execute('al.selectTest', program, { test });
    this.picked.fire(program);
  }

  /** Adds a sample, or with `expect` a test of what the program prints now. */
  async add(program: vscode.Uri, given: Partial<RunInput> & { expect?: true }): Promise<void> {
    const added = await this.execute<{ name: string; uri: string }>('al.addTest', program, given);
    const file = vscode.Uri.parse(added.uri).path.split('/').at(-1);
    vscode.window.setStatusBarMessage(`Added ${added.name} to ${file}`, 8000);
    this.picked.fire(program);
  }

  private async execute<T>(command: string, program: vscode.Uri, args: object): Promise<T> {
    return this.server.execute<T>(command, await vscode.workspace.openTextDocument(program), args);
  }
}
