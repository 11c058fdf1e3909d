/** A program's tests: the Test Explorer, the lenses' commands, and picking and adding a test. */

import * as vscode from 'vscode';
import { programDocument } from '../programs';
import type { Server } from '../server';
import { watchFolders, watchPrograms } from './discovery';
import { Explorer } from './explorer';
import { Inputs } from './inputs';
import { askForInput, askForTest } from './prompts';
import type { NamedTest } from './protocol';
import { registerRepairs } from './repairs';
import { SaveOffer } from './saveOffer';
import { Suites } from './suites';
import { syncTestsFiles } from './testsFiles';

/** What Run, the debugger and the board view need of tests. */
export interface Testing {
  suites: Suites;
  inputs: Inputs;
  saveOffer: SaveOffer;
}

export function registerTesting(context: vscode.ExtensionContext, server: Server): Testing {
  const suites = new Suites(server);
  const inputs = new Inputs(suites, context.workspaceState);
  const saveOffer = new SaveOffer(suites);
  const explorer = new Explorer(suites);

  async function addSample(program: vscode.Uri, wants: string): Promise<void> {
    if (wants === 'arguments') {
      const args = await inputs.askForArguments(program);
      if (args) await suites.add(program, { args });
    } else {
      const stdin = await askForInput();
      if (stdin !== undefined) await suites.add(program, { stdin });
    }
  }

  async function selectTest(): Promise<void> {
    const { uri } = await programDocument();
    const { tests, needsArguments } = await suites.list(uri);
    const runnable = tests.filter((each) => !each.isMalformed);
    if (runnable.length) {
      const name = await askForTest(runnable);
      if (name !== undefined) await suites.select(uri, name);
    } else if (
      await vscode.window.showInformationMessage('There is no test yet.', 'Add a sample')
    ) {
      await addSample(uri, needsArguments ? 'arguments' : 'input');
    }
  }

  server.intercept('al.runTest', (named: NamedTest) => explorer.run(named, 'plain'));
  server.intercept('al.debugTest', (named: NamedTest) => explorer.run(named, 'debugging'));
  server.intercept('al.selectTest', ({ uri, test }: NamedTest) =>
    suites.select(vscode.Uri.parse(uri), test),
  );
  server.intercept('al.addTest', ({ uri, wants, ...given }: { uri: string; wants?: string }) =>
    wants ? addSample(vscode.Uri.parse(uri), wants) : suites.add(vscode.Uri.parse(uri), given),
  );
  context.subscriptions.push(
    explorer,
    saveOffer,
    syncTestsFiles(server),
    registerRepairs(server),
    watchPrograms((program) => explorer.update(program)),
    watchFolders(() => explorer.discover()),
    suites.onDidChange((program) => explorer.update(program)),
    suites.onDidPick((program) => inputs.keep(program, { replacesTest: false })),
    vscode.commands.registerCommand('asciilaser.selectTest', selectTest),
  );
  void explorer.discover();
  return { suites, inputs, saveOffer };
}
