import * as vscode from 'vscode';
import { registerBoardView } from './boardView';
import { registerDebugging } from './debug';
import { registerDrawing } from './drawing';
import { registerExamples } from './examples';
import { registerExplanations } from './explanations';
import { registerGeneration } from './generation';
import { registerLanguageHint } from './languageHint';
import { isProgram, LANGUAGE_IDS, SECTION } from './languages';
import { registerOrigins } from './origin';
import { registerRun } from './run';
import { Server } from './server';
import { registerTesting } from './testing';

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  stopServer = () => server.stop();
  const startFor = (document: vscode.TextDocument) => {
    if (isProgram(document)) void server.ensureStarted();
  };
  vscode.workspace.textDocuments.forEach(startFor);
  void vscode.commands.executeCommand('setContext', 'asciilaser.languageIds', LANGUAGE_IDS);

  const testing = registerTesting(context, server);
  registerRun(context, server, testing);
  registerExamples(context);
  registerExplanations(context, server);
  registerGeneration(context, server);
  registerLanguageHint(context);
  registerDrawing(context, server);
  const pauses = registerDebugging(context, server, testing);
  registerBoardView(context, {
    server,
    pauses,
    testing,
    answer: registerOrigins(context, server, pauses),
  });
  context.subscriptions.push(
    vscode.commands.registerCommand('asciilaser.restart', () => server.restart()),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restartIfStarted()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      const names = ['python', 'server'].map((name) => `${SECTION}.${name}`);
      if (names.some((name) => change.affectsConfiguration(name))) server.restartIfStarted();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
