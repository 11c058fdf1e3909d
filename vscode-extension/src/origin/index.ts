/** "Where did this come from?": the ways to ask, and where the answer is shown. */

import * as vscode from 'vscode';
import { registerCellCommand, registerReporting } from '../debug/cellCommands';
import type { Pauses } from '../debug/pauses';
import { firstByteOf, labelOf } from '../printed';
import { programDocument } from '../programs';
import type { OriginNode } from '../scene';
import type { Server } from '../server';
import { Answer } from './answer';
import { registerPathDecorations } from './decorations';
import { CHOOSE_NODE, OriginTree } from './originTree';
import { ASK_ABOUT_BYTE, PrintedTree } from './printedTree';
import { type PrintedTarget, Questions, type Why } from './questions';

/** What the context menu of the Variables view passes. */
interface VariableTarget {
  container: { variablesReference: number };
  variable: { name: string };
}

export function registerOrigins(
  context: vscode.ExtensionContext,
  server: Server,
  pauses: Pauses,
): Answer {
  const answer = new Answer(pauses);
  const questions = new Questions(pauses);
  const view = vscode.window.createTreeView('asciilaser.origin', {
    treeDataProvider: new OriginTree(answer),
  });
  const printed = new PrintedTree(pauses);
  const printedView = vscode.window.createTreeView('asciilaser.printed', {
    treeDataProvider: printed,
  });
  let offeredIn: vscode.DebugSession | undefined;

  async function show(asking: Promise<OriginNode>): Promise<void> {
    const root = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title: 'Tracing the value' },
      () => asking,
    );
    answer.show(root);
    // The panel then stays, since VS Code would open a terminal in its place.
    await vscode.commands.executeCommand('setContext', 'asciilaser.hasAsked', true);
    reveal(view, root);
  }

  async function askAboutOutput(): Promise<void> {
    await questions.haveOutput({ program: pauses.program ?? (await programDocument()).uri });
    if (!printed.lines.length) throw new Error('The program has printed nothing so far.');
    const choice = await vscode.window.showQuickPick(
      printed.lines.map((line) => ({ label: labelOf(line), byte: firstByteOf(line) })),
      { placeHolder: 'Which line of the output looks wrong?', ignoreFocusOut: true },
    );
    if (choice) await show(questions.ask({ byte: choice.byte }));
  }

  /** The end of a run is when a user wonders about its output. */
  function offerOutput(): void {
    const isAtEnd = pauses.current?.scene.reason === 'end';
    if (!isAtEnd || !printed.lines.length || offeredIn === pauses.session) return;
    offeredIn = pauses.session;
    reveal(printedView, printed.lines[0]);
  }

  server.intercept('al.why', (why: Why) => vscode.commands.executeCommand('asciilaser.why', why));
  context.subscriptions.push(
    answer,
    view,
    printed,
    printedView,
    registerPathDecorations(pauses, answer),
    pauses.onDidChange(offerOutput),
    view.onDidExpandElement(({ element }) => answer.setOpen(element, true)),
    view.onDidCollapseElement(({ element }) => answer.setOpen(element, false)),
    registerReporting('asciilaser.why', (why: Why) => show(questions.why(why))),
    registerCellCommand('asciilaser.whyCell', (target) => show(questions.aboutCell(target))),
    registerReporting('asciilaser.whyOutput', askAboutOutput),
    registerReporting('asciilaser.whyPrinted', (target: PrintedTarget) =>
      show(questions.aboutPrinted(target)),
    ),
    registerReporting('asciilaser.whyVariable', ({ container, variable }: VariableTarget) =>
      show(
        questions.ask({ variablesReference: container.variablesReference, name: variable.name }),
      ),
    ),
    registerReporting(ASK_ABOUT_BYTE, (byte: number) => show(questions.ask({ byte }))),
    registerReporting(CHOOSE_NODE, (node: OriginNode) => answer.choose(node)),
    vscode.commands.registerCommand('asciilaser.clearOrigin', () => answer.show(undefined)),
  );
  return answer;
}

function reveal<Row>(view: vscode.TreeView<Row>, row: Row): void {
  // The row is gone if the run changes meanwhile.
  view.reveal(row, { select: false }).then(undefined, () => undefined);
}
