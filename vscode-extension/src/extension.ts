import * as vscode from 'vscode';
import { registerBoardView } from './boardView';
import { registerDebugging } from './debug';
import { registerDrawing } from './drawing';
import { registerExamples } from './examples';
import { LANGUAGE_IDS, SECTION } from './languages';
import { registerRun } from './run';
import { Server } from './server';

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  stopServer = () => server.stop();
  void server.restart();
  void vscode.commands.executeCommand('setContext', 'asciilaser.languageIds', LANGUAGE_IDS);

  registerRun(context, server);
  registerExamples(context);
  registerDrawing(context, server);
  registerBoardView(context, server, registerDebugging(context, server));
  context.subscriptions.push(
    vscode.commands.registerCommand('asciilaser.restart', () => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      const names = ['python', 'server'].map((name) => `${SECTION}.${name}`);
      if (names.some((name) => change.affectsConfiguration(name))) void server.restart();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
