/** The one language client of a window. */

import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  LanguageClient,
  type LanguageClientOptions,
  type StaticFeature,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import { linkToExplanation } from '../explanations';
import { LANGUAGE_IDS, PROGRAM_FILES, SECTION } from '../languages';
import { findTools, type Tools } from './findTools';

const OPEN_SETTINGS = 'Open Settings';

/** Tells the server that this editor asks for a sample's text, and wants `al/testsChanged`. */
const FOLLOWS_TESTS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { ...capabilities.experimental, asciilaserTests: true };
  },
  initialize() {},
  getState: () => ({ kind: 'static' }),
  clear() {},
};

export class Server {
  private readonly log = vscode.window.createOutputChannel('AsciiLaser', { log: true });
  private readonly started = new vscode.EventEmitter<void>();
  readonly onDidStart = this.started.event;
  private readonly testsChanged = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChangeTests = this.testsChanged.event;

  /** A change on disk to a library changes the programs that use it. */
  private readonly programFiles = vscode.workspace.createFileSystemWatcher(PROGRAM_FILES);
  private readonly interceptors = new Map<string, (args: never) => unknown>();
  private client: LanguageClient | undefined;
  private found: Tools | Error = new Error('The AsciiLaser server has not started.');
  private latestStart: Promise<void> | undefined;
  private isRestartQueued = false;

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Restarts happen one at a time, and any number of waiting ones count as one. */
  restart(): Promise<void> {
    if (this.latestStart && this.isRestartQueued) return this.latestStart;
    this.isRestartQueued = true;
    this.latestStart = Promise.resolve(this.latestStart).then(async () => {
      this.isRestartQueued = false;
      await this.stop();
      await this.start();
    });
    return this.latestStart;
  }

  /** Nothing starts until it is needed, since any plain text file activates the extension. */
  ensureStarted(): Promise<void> {
    return this.latestStart ?? this.restart();
  }

  restartIfStarted(): void {
    if (this.latestStart) void this.restart();
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error) => this.log.warn(`Stopping the server: ${error}`));
  }

  /** Rejects with advice for the user if there is nothing to run them with. */
  async tools(): Promise<Tools> {
    await this.ensureStarted();
    if (this.found instanceof Error) throw this.found;
    return this.found;
  }

  async request<T>(method: string, params: object, token?: vscode.CancellationToken): Promise<T> {
    await this.tools();
    if (!this.client) throw new Error('The AsciiLaser server is not running.');
    return token
      ? this.client.sendRequest<T>(method, params, token)
      : this.client.sendRequest<T>(method, params);
  }

  /** Shows the server's progress in a notification. Undefined if the user cancels it there. */
  async requestWithProgress<T>(
    title: string,
    method: string,
    params: object,
  ): Promise<T | undefined> {
    await this.tools();
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      const workDoneToken = randomUUID();
      let shown = 0;
      const listener = this.client?.onProgress(WorkDoneProgress.type, workDoneToken, (value) => {
        if (value.kind !== 'report') return;
        const { message = '', percentage = shown } = value;
        progress.report({ message, increment: percentage - shown });
        shown = percentage;
      });
      try {
        return await this.request<T>(method, { ...params, workDoneToken }, token);
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        throw error;
      } finally {
        listener?.dispose();
      }
    });
  }

  /** Dropped while the server is not running. */
  notify(method: string, params: object): void {
    if (!this.client?.isRunning()) return;
    this.client.sendNotification(method, params).catch((error) => this.log.warn(`${error}`));
  }

  /** Runs one of the server's commands. A failure is the caller's to report. */
  execute<T>(command: string, document: vscode.TextDocument, args: object): Promise<T> {
    const argument = { ...args, uri: this.uriOf(document) };
    return this.request('workspace/executeCommand', { command, arguments: [argument] });
  }

  /** When a lens or an action names this command of the server's, `handle` runs instead. */
  intercept<Args = object>(command: string, handle: (args: Args) => unknown): void {
    this.interceptors.set(command, handle);
  }

  uriOf(document: vscode.TextDocument): string {
    return document.uri.toString();
  }

  private async start(): Promise<void> {
    // VS Code leaves an untrusted workspace's values of these two out, as the manifest asks.
    const settings = vscode.workspace.getConfiguration(SECTION);
    const { extensionPath, extension } = this.context;
    try {
      this.found = await findTools({
        server: settings.get('server', ''),
        python: settings.get('python', ''),
        // A relative path would let an untrusted workspace supply the command.
        folder: vscode.workspace.isTrusted
          ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath
          : undefined,
        extensionPath,
        version: extension.packageJSON.version,
        log: (message) => this.log.info(message),
      });
      const executable = { ...this.found.command('al-lsp'), options: { cwd: extensionPath } };
      this.client = new LanguageClient(SECTION, 'AsciiLaser', executable, this.clientOptions());
      this.client.registerFeature(FOLLOWS_TESTS);
      this.client.onNotification('al/testsChanged', ({ uri }: { uri: string }) =>
        this.testsChanged.fire(vscode.Uri.parse(uri)),
      );
      await this.client.start();
      this.started.fire();
    } catch (error) {
      this.found = error instanceof Error ? error : new Error(String(error));
      this.log.error(this.found.message);
      void complain(this.found.message);
    }
  }

  private clientOptions(): LanguageClientOptions {
    const folders = vscode.workspace.workspaceFolders ?? [];
    const schemes = new Set(['file', 'untitled', ...folders.map(({ uri }) => uri.scheme)]);
    return {
      documentSelector: LANGUAGE_IDS.flatMap((language) =>
        [...schemes].map((scheme) => ({ language, scheme })),
      ),
      outputChannel: this.log,
      initializationOptions: () => ({
        ...vscode.workspace.getConfiguration().get<object>(SECTION),
        commandLinks: true,
        completesOnRequest: true, // Our languages turn `editor.quickSuggestions` off.
      }),
      markdown: { isTrusted: { enabledCommands: ['al.why'] } },
      synchronize: { configurationSection: SECTION, fileEvents: this.programFiles },
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => {
          const document = vscode.workspace.textDocuments.find(
            (each) => this.uriOf(each) === uri.toString(),
          );
          if (document)
            for (const each of diagnostics) linkToExplanation(each, document.languageId);
          next(uri, diagnostics);
        },
        executeCommand: (command, args, next) => {
          // The lens and the code action run in a terminal here, where the program can have input.
          if (command === 'al.run' && Object.keys(args[0] ?? {}).join() === 'uri') {
            return vscode.commands.executeCommand('asciilaser.run', vscode.Uri.parse(args[0].uri));
          }
          const handle = this.interceptors.get(command);
          return handle ? handle(args[0] as never) : next(command, args);
        },
      },
    };
  }
}

async function complain(message: string): Promise<void> {
  if ((await vscode.window.showErrorMessage(message, OPEN_SETTINGS)) === OPEN_SETTINGS) {
    await vscode.commands.executeCommand('workbench.action.openSettings', SECTION);
  }
}
