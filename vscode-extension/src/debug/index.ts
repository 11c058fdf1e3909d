/** Wiring the debug adapter into VS Code. */

import * as vscode from 'vscode';
import { cellAt, rangeOf } from '../cells';
import { LANGUAGE_IDS, SECTION } from '../languages';
import { programDocument } from '../programs';
import type { PausedScene } from '../scene';
import type { Server } from '../server';
import type { Testing } from '../testing';
import { registerBreakpointMarkers } from './breakpointMarkers';
import { CellBreakpoints } from './cellBreakpoints';
import { registerCellCommand } from './cellCommands';
import { registerDecorations } from './decorations';
import { dropIn } from './dropIn';
import { FrameCursor } from './frameCursor';
import { registerInputFocus } from './inputFocus';
import { Launcher, THIS_FILE } from './launch';
import { registerNoticeView } from './noticeView';
import { Pauses } from './pauses';
import { registerReplaying } from './replaying';
import { registerRunToCell } from './runToCell';

export function registerDebugging(
  context: vscode.ExtensionContext,
  server: Server,
  testing: Testing,
): Pauses {
  const pauses = new Pauses();
  const breakpoints = new CellBreakpoints(context.workspaceState, pauses);
  const launcher = new Launcher(server, testing);
  const frameCursor = new FrameCursor();
  registerDecorations(context, pauses);
  context.subscriptions.push(
    breakpoints,
    frameCursor,
    registerBreakpointMarkers(pauses),
    registerInputFocus(pauses),
    registerNoticeView(pauses),
    registerReplaying(pauses),
    registerRunToCell(pauses),
    ...[pauses, launcher, frameCursor].map((tracker) =>
      vscode.debug.registerDebugAdapterTrackerFactory(SECTION, tracker),
    ),
    vscode.debug.registerDebugAdapterDescriptorFactory(SECTION, {
      async createDebugAdapterDescriptor() {
        const { command, args } = (await server.tools()).command('al-dap');
        return new vscode.DebugAdapterExecutable(command, args);
      },
    }),
    vscode.debug.registerDebugConfigurationProvider(SECTION, launcher),
    vscode.languages.registerEvaluatableExpressionProvider(LANGUAGE_IDS, {
      provideEvaluatableExpression: (document, position) =>
        pauses.current && cellExpression(document, position, pauses.current.scene),
    }),
    vscode.commands.registerCommand('asciilaser.debug', async (uri?: vscode.Uri) => {
      await vscode.window.showTextDocument(await programDocument(uri));
      await vscode.debug.startDebugging(undefined, { ...THIS_FILE, stopOnEntry: true });
    }),
    registerCellCommand('asciilaser.dropIn', (target) => dropIn(pauses, target)),
    registerCellCommand('asciilaser.toggleCellBreakpoint', ({ location }) =>
      breakpoints.toggle(location),
    ),
    vscode.commands.registerCommand('asciilaser.removeCellBreakpoints', () =>
      breakpoints.removeAll(),
    ),
  );
  return pauses;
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
