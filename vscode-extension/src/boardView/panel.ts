/** The webview panel. It passes messages between the page, the server and the editor. */

import * as vscode from 'vscode';
import { rangeOf } from '../cells';
import type { Pauses } from '../debug/pauses';
import { columnBeside, columnOf } from '../editorGroups';
import { SECTION } from '../languages';
import type { Answer } from '../origin/answer';
import type { FileCell } from '../scene';
import type { Server } from '../server';
import type { Testing } from '../testing';
import { Feeding } from './feeding';
import { debuggingOf, driveDebugger, seekDebugger } from './following';
import type { FromView, Layout, PictureKind, ToView } from './messages';
import { page } from './page';
import { Pointing } from './pointing';
import { savePicture } from './saving';

const TYPING_PAUSE_MS = 120;
const CONTENT_MODIFIED = -32801;

export interface Services {
  server: Server;
  pauses: Pauses;
  testing: Testing;
  answer: Answer;
}

export class BoardPanel {
  private readonly server: Server;
  private readonly pauses: Pauses;
  private readonly answer: Answer;
  private readonly requests = new Map<number, vscode.CancellationTokenSource>();
  private readonly feeding: Feeding;
  private reloadTimer: NodeJS.Timeout | undefined;
  private loads = 0;
  private pointing: Pointing | undefined;
  private isLoaded = false;
  private wantedPicture: PictureKind | undefined;
  private wasFollowing = false;
  private isClosed = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    { server, pauses, testing, answer }: Services,
    private document: vscode.TextDocument,
    onClose: () => void,
  ) {
    this.server = server;
    this.pauses = pauses;
    this.answer = answer;
    const dist = vscode.Uri.joinPath(extensionUri, 'dist');
    this.panel.title = titleOf(document);
    this.panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    this.panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    this.panel.webview.html = page(this.panel.webview, dist);

    this.feeding = new Feeding(testing, (feed) => this.post({ type: 'feed', feed }));
    const listeners = vscode.Disposable.from(
      this.feeding,
      this.panel.webview.onDidReceiveMessage((message) => this.receive(message)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length) this.reloadSoon();
      }),
      // A change of language closes the document and opens it again.
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document === this.document) this.reloadSoon();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) this.reloadSoon();
      }),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(SECTION)) this.reloadSoon();
      }),
      server.onDidStart(() => this.reloadSoon()),
      pauses.onDidChange(() => this.followDebugger()),
      pauses.onDidLoad(() => this.load()),
      answer.onDidChangePath(() => this.postOrigin()),
      vscode.debug.onDidChangeBreakpoints(() => this.postBreakpoints()),
    );
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      listeners.dispose();
      clearTimeout(this.reloadTimer);
      for (const request of this.requests.values()) request.cancel();
      onClose();
    });
  }

  get isFollowing(): boolean {
    return debuggingOf(this.document, this.pauses).state !== 'off';
  }

  show(document: vscode.TextDocument): void {
    if (document === this.document) return;
    this.document = document;
    this.panel.title = titleOf(document);
    void this.load();
  }

  /** It stays where the user has put it, unless it would cover its program there. */
  reveal(): void {
    const isCovering = this.panel.viewColumn === columnOf(this.document);
    this.panel.reveal(isCovering ? columnBeside(this.document) : undefined, false);
  }

  /** The view is asked once it has the program. */
  exportPicture(kind: PictureKind): void {
    if (this.isLoaded) this.post({ type: 'export', kind });
    else this.wantedPicture = kind;
  }

  private receive(message: FromView): Promise<void> | undefined {
    switch (message.type) {
      case 'ready':
        return this.load();
      case 'request':
        return this.forward(message);
      case 'cancel':
        return void this.requests.get(message.id)?.cancel();
      case 'select':
        return this.select(message);
      case 'cell':
        return this.pointing?.actOnCell(message);
      case 'whyPrinted':
        return this.pointing?.askAboutOutput(message);
      case 'seek':
        return this.isFollowing ? seekDebugger(this.pauses, message.tick) : undefined;
      case 'debug':
        return this.isFollowing ? driveDebugger(message.action) : undefined;
      case 'picture':
        return savePicture(this.document.uri, message.kind, message.bytes);
      case 'racing':
        return undefined;
      default:
        return this.feeding.receive(message);
    }
  }

  private post(message: ToView): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  /** Under the debugger, an edit is shown once the run has taken it up. */
  private reloadSoon(): void {
    clearTimeout(this.reloadTimer);
    if (!this.isFollowing) this.reloadTimer = setTimeout(() => this.load(), TYPING_PAUSE_MS);
  }

  private async load(): Promise<void> {
    const load = ++this.loads;
    this.isLoaded = false;
    const uri = this.server.uriOf(this.document);
    try {
      if (this.document.isClosed) throw new Error('The program has been closed.');
      const layout = await this.server.request<Layout>('al/layout', { uri });
      if (load !== this.loads) return;
      this.pointing = new Pointing(this.document, layout);
      this.feeding.show(this.document.uri);
      this.post({ type: 'layout', uri, layout });
      this.postDebugging();
      this.postOrigin();
      await this.postBreakpoints();
    } catch (error) {
      if (load === this.loads) this.post({ type: 'unavailable', message: messageOf(error) });
    }
    if (load !== this.loads) return;
    this.isLoaded = true;
    if (this.wantedPicture) this.exportPicture(this.wantedPicture);
    this.wantedPicture = undefined;
  }

  private async forward({ id, method, params }: FromView & { type: 'request' }): Promise<void> {
    const source = new vscode.CancellationTokenSource();
    this.requests.set(id, source);
    try {
      const uri = this.server.uriOf(this.document);
      const result = await this.server.request(method, { ...params, uri }, source.token);
      this.post({ type: 'answer', id, result });
    } catch (error) {
      if (source.token.isCancellationRequested) return;
      // The new layout will replace the request, so there is nothing to tell the user.
      if ((error as { code?: number }).code === CONTENT_MODIFIED) this.reloadSoon();
      else this.post({ type: 'refusal', id, message: messageOf(error) });
    } finally {
      this.requests.delete(id);
      source.dispose();
    }
  }

  private followDebugger(): void {
    const uri = this.pauses.program?.toString();
    const debugged = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
    if (debugged && debugged !== this.document) this.show(debugged);
    else if (this.wasFollowing && !this.isFollowing) void this.load();
    else this.postDebugging();
  }

  private postDebugging(): void {
    this.wasFollowing = this.isFollowing;
    this.post({ type: 'debugging', debugging: debuggingOf(this.document, this.pauses) });
  }

  private postOrigin(): void {
    this.post({ type: 'origin', path: this.isFollowing ? this.answer.path : [] });
  }

  private async postBreakpoints(): Promise<void> {
    this.post({ type: 'breakpoints', cells: (await this.pointing?.breakpoints()) ?? [] });
  }

  private async select({ file, cell }: FileCell): Promise<void> {
    if (!this.pointing) return;
    const { document, tabWidth } = await this.pointing.open(file);
    const open = vscode.window.visibleTextEditors.find((each) => each.document === document);
    const isFirst = this.panel.viewColumn === vscode.ViewColumn.One;
    const editor = await vscode.window.showTextDocument(document, {
      viewColumn: open?.viewColumn ?? (isFirst ? vscode.ViewColumn.Two : vscode.ViewColumn.One),
      selection: rangeOf(document, cell, tabWidth),
    });
    await vscode.commands.executeCommand('asciilaser.pointAtCell', editor, cell);
  }
}

function titleOf(document: vscode.TextDocument): string {
  return `Board: ${document.uri.path.split('/').at(-1)}`;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
