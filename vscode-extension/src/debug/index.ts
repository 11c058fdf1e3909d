/** Wiring the debug adapter into VS Code. */

import * as vscode from 'vscode';
import { cellAt, rangeOf } from '../cells';
import { isProgram, LANGUAGE_IDS, SECTION } from '../languages';
import { programDocument, runSettings, sourcePathOf } from '../programs';
import type { PausedScene } from '../scene';
import type { Server } from '../server';
import { CellBreakpoints } from './cellBreakpoints';
import { registerDecorations } from './decorations';
import { Pauses } from './pauses';

export function registerDebugging(context: vscode.ExtensionContext, server: Server): Pauses {
  const pauses = new Pauses();
  const breakpoints = new CellBreakpoints(context.workspaceState, pauses);
  registerDecorations(context, pauses);
  context.subscriptions.push(
    breakpoints,
    vscode.debug.registerDebugAdapterTrackerFactory(SECTION, pauses),
    vscode.debug.registerDebugAdapterDescriptorFactory(SECTION, {
      async createDebugAdapterDescriptor() {
        const { command, args } = (await server.tools())('al-dap');
        return new vscode.DebugAdapterExecutable(command, args);
      },
    }),
    vscode.debug.registerDebugConfigurationProvider(SECTION, {
      // An empty configuration means F5 with no launch.json.
      resolveDebugConfiguration: (_, given) => (given.type ? given : { ...given, ...THIS_FILE }),
      resolveDebugConfigurationWithSubstitutedVariables: (folder, given) =>
        completed(given, folder, breakpoints),
    }),
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGE_IDS, {
      provideEvaluatableExpression: (document, position) =>
        pauses.current && cellExpression(document, position, pauses.current.scene),
    }),
    vscode.commands.registerCommand('asciilaser.debug', async (uri?: vscode.Uri) => {
      await vscode.window.showTextDocument(await programDocument(uri));
      await vscode.debug.startDebugging(undefined, { ...THIS_FILE, stopOnEntry: true });
    }),
    vscode.commands.registerTextEditorCommand('asciilaser.toggleCellBreakpoint', (editor) => {
      void breakpoints.toggle(editor);
    }),
    vscode.commands.registerCommand('asciilaser.removeCellBreakpoints', () =>
      breakpoints.removeAll(),
    ),
  );
  return pauses;
}

// The program is filled in later, so that `${…}` in a file's name is not taken for a variable.
const THIS_FILE = { type: SECTION, request: 'launch', name: 'Debug this board' };

async function completed(
  given: vscode.DebugConfiguration,
  folder: vscode.WorkspaceFolder | undefined,
  breakpoints: CellBreakpoints,
): Promise<vscode.DebugConfiguration> {
  const document = given.program
    ? vscode.workspace.textDocuments.find(({ uri }) => sourcePathOf(uri) === given.program)
    : await programDocument();
  return {
    ...runSettings(),
    cwd: folder?.uri.fsPath,
    program: document && sourcePathOf(document.uri),
    language: document && isProgram(document) ? document.languageId : undefined,
    text: document && (document.isDirty || document.isUntitled) ? document.getText() : undefined,
    framesAtColumnOne: true,
    cellBreakpoints: breakpoints.allRequests(),
    ...given,
  };
}

/** Only a cell with some state gets the debugger's hover; the others keep the usual one. */
function cellExpression(
  document: vscode.TextDocument,
  position: vscode.Position,
  scene: PausedScene,
): vscode.EvaluatableExpression | undefined {
  const [row, column] = cellAt(document, position, scene.tabWidth);
  const cells = [...scene.active, ...scene.waiting, ...scene.flips].map(({ cell }) => cell);
  // The position is the gap nearest to the mouse, so the cell may be on either side of it.
  const cell = [column, column - 1]
    .map((each) => cells.find((other) => other[0] === row && other[1] === each))
    .find(Boolean);
  const expression = cell && `${cell[0] + 1}:${cell[1] + 1}`;
  return cell && { range: rangeOf(document, cell, scene.tabWidth), expression };
}
