/** From F5 or an entry of launch.json to the arguments that the adapter gets. */

import * as path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import type { Layout } from '../boardView/messages';
import { rangeOf } from '../cells';
import { isProgram, SECTION } from '../languages';
import { asNotice } from '../notices';
import { programDocument, runSettings, sourcePathOf, uriOfSource } from '../programs';
import type { Server } from '../server';
import type { Testing } from '../testing';
import { saveTestsFile } from '../testing/testsFiles';

// The program is filled in later, so that `${…}` in a file's name is not taken for a variable.
export const THIS_FILE = { type: SECTION, request: 'launch', name: 'Debug this board' };

/** With any of these, the adapter may find other errors than the editor shows. */
const OVERRIDES = ['text', 'language', 'dialect', 'limits'];
/** With any of these, the selected test is not used. */
const INPUTS = ['test', 'stdin', 'args'];
const SHOW_PROBLEMS = 'Show Problems';

type Configuration = vscode.DebugConfiguration;

export class Launcher
  implements vscode.DebugConfigurationProvider, vscode.DebugAdapterTrackerFactory
{
  constructor(
    private readonly server: Server,
    private readonly testing: Testing,
  ) {}

  /** An empty configuration means F5 with no launch.json. */
  resolveDebugConfiguration(_: unknown, given: Configuration): Configuration {
    return given.type ? given : { ...given, ...THIS_FILE };
  }

  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    given: Configuration,
  ): Promise<Configuration | undefined> {
    const cwd = given.cwd ?? folder?.uri.fsPath;
    const uri = given.program ? locate(given.program, cwd) : (await programDocument()).uri;
    // VS Code would answer the adapter's refusal with a dialog about launch.json.
    if (!OVERRIDES.some((name) => name in given) && (await this.showFirstError(uri))) return;
    if (given.test) await saveTestsFile(uri);
    const input = INPUTS.some((name) => name in given)
      ? {}
      : await this.testing.inputs.forLaunch(uri);
    return input && { ...given, ...input, cwd, program: sourcePathOf(uri) };
  }

  /** VS Code resolves a configuration only once, so what can change is added to each request. */
  createDebugAdapterTracker({ configuration }: vscode.DebugSession): vscode.DebugAdapterTracker {
    return {
      onDidSendMessage: ({ event, body }: DebugProtocol.Event) => {
        if (event === 'al/finished' && !configuration.test) {
          void this.testing.saveOffer.show(uriOfSource(configuration.program), body);
        }
      },
      onWillReceiveMessage: (request: DebugProtocol.Request) => {
        if (request.command === 'launch') request.arguments = this.completed(request.arguments);
        if (request.command === 'restart') {
          request.arguments = { arguments: this.completed(request.arguments.arguments) };
        }
      },
    };
  }

  private completed(given: Configuration): Configuration {
    const document = vscode.workspace.textDocuments.find(
      ({ uri }) => sourcePathOf(uri) === given.program,
    );
    const isOnDisk = document?.uri.scheme === 'file' && !document.isDirty;
    return {
      ...runSettings(),
      language: document && isProgram(document) ? document.languageId : undefined,
      text: isOnDisk ? undefined : document?.getText(),
      framesAtColumnOne: true,
      reportsInput: true,
      stopAtEnd: true,
      ...given,
    };
  }

  /** Says whether there was one. */
  private async showFirstError(uri: vscode.Uri): Promise<boolean> {
    let layout: Layout;
    try {
      const document = await vscode.workspace.openTextDocument(uri);
      layout = await this.server.request('al/layout', { uri: this.server.uriOf(document) });
    } catch {
      return false; // The adapter will say what is wrong with the file.
    }
    const [error] = layout.errors;
    if (!error) return false;
    const [row, column] = error.span;
    const editor = await vscode.window.showTextDocument(uri);
    const range = rangeOf(editor.document, [row, column], layout.tabWidth);
    editor.selection = new vscode.Selection(range.start, range.start);
    editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    const place = `${path.posix.basename(uri.path)}:${row + 1}:${column + 1}`;
    void offerProblems(`Cannot debug ${place}: ${error.message}`);
    return true;
  }
}

function locate(program: string, cwd: string | undefined): vscode.Uri {
  const uri = uriOfSource(program);
  const isPath = uri.scheme === 'file' && !program.startsWith('file:');
  return isPath && cwd ? vscode.Uri.file(path.resolve(cwd, program)) : uri;
}

async function offerProblems(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(asNotice(message), SHOW_PROBLEMS)) {
    await vscode.commands.executeCommand('workbench.actions.view.problems');
  }
}
