/** The open program's side of the language server: keeping it in step, and asking about it. */

import { type LSPClient, LSPPlugin } from '@codemirror/lsp-client';
import type { ChangeSpec, Extension, Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type * as lsp from 'vscode-languageserver-protocol';
import { debounced, Emitter } from '../events';
import { notify } from '../notices';
import { SERVER_CANCELLED, startLanguageServer } from '../python/languageServer';
import type { Downloads } from '../python/protocol';
import type { Desk } from '../work/desk';
import { TESTS_SUFFIX } from '../work/files';
import type { Work } from '../work/work';
import { changesOf, textAfter } from './edits';

// The preview run cannot be interrupted, so nothing asks for it until the typing pauses.
const SETTLES_MS = 300;
const NO_INPUT: Input = { stdin: '', args: [] };
const ERROR = 1;
const WARNING = 2;

export type Input = { test: string } | { stdin: string; args: string[] };

export class Connection {
  readonly client: LSPClient;
  /** The server has checked the text that is in the editor. */
  readonly checked = new Emitter<lsp.Diagnostic[]>();
  /** Nothing has changed for a moment, so that slower questions are worth asking. */
  readonly settled = new Emitter();
  readonly settleSoon = debounced(SETTLES_MS, () => this.settled.emit());

  private isChecking = false;
  private fedWith = NO_INPUT;
  /** The work on which the last server died. */
  private fatalWork: Work | undefined;
  private startServer: (() => void) | undefined;
  private testsFile: { uri: string; version: number } | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly desk: Desk,
    downloads: Promise<Downloads>,
    fail: (reason: string) => void,
  ) {
    this.client = startLanguageServer(downloads, {
      fail,
      died: (reason) => this.whenWorthRestarting(reason),
      reconnected: () => this.restoreServerState(),
      applyEdit: (edit) => this.isInStep && this.apply(edit),
      notifications: {
        'textDocument/publishDiagnostics': (_, params) => this.receiveDiagnostics(params),
        'window/showMessage': (_, { type, message }) => {
          notify(message, type === ERROR || type === WARNING);
          return true;
        },
      },
    });
    desk.opened.listen(() => this.startServer?.());
    desk.changed.listen((fields) => {
      this.startServer?.();
      if (fields.tests === undefined) return;
      this.sendTests();
      this.settleSoon();
    });
  }

  get uri(): string {
    return `file://${this.desk.path}`;
  }

  /** For the editor state of a work that has just been opened. */
  attach(): Extension {
    if (this.testsFile) this.client.didClose(this.testsFile.uri);
    this.openTestsFile();
    this.isChecking = true;
    this.fedWith = NO_INPUT;
    this.settleSoon();
    const follow = EditorView.updateListener.of(({ docChanged }) => {
      if (!docChanged) return;
      // One version at a time, so that fast typing builds up no backlog.
      if (!this.isChecking) this.sync();
      this.settleSoon();
    });
    return [this.client.plugin(this.uri, this.desk.work.language), follow];
  }

  /** Undefined if the text has changed before the answer came. */
  async ask<Result>(method: string, params: object = {}): Promise<Result | undefined> {
    const { doc } = this.view.state;
    const { uri } = this;
    this.sync();
    try {
      const about = method.startsWith('al/') ? { uri } : { textDocument: { uri } };
      const result = await this.client.request<object, Result>(method, { ...about, ...params });
      return this.view.state.doc === doc ? result : undefined;
    } catch (error) {
      const hasDied = (error as lsp.ResponseError).code === SERVER_CANCELLED;
      if (this.view.state.doc === doc && !hasDied) throw error;
      return undefined;
    }
  }

  execute<Result>(command: string, argument: object = {}): Promise<Result> {
    this.sync();
    const params = { command, arguments: [{ uri: this.uri, ...argument }] };
    return this.client.request<object, Result>('workspace/executeCommand', params);
  }

  /** Chooses the input behind the live values. */
  async feed(input: Input): Promise<void> {
    if (JSON.stringify(input) === JSON.stringify(this.fedWith)) return;
    this.fedWith = input;
    // The test may have been renamed or removed since. Then the board will name another.
    await this.execute('al.selectTest', input).catch(() => undefined);
    this.settleSoon();
  }

  apply({ changes = {} }: lsp.WorkspaceEdit): boolean {
    const [own, ofTests] = [changes[this.uri], changes[this.uri + TESTS_SUFFIX]];
    if (own) this.edit(changesOf(this.view.state.doc, own));
    if (ofTests) this.desk.change({ tests: textAfter(this.desk.work.tests, ofTests) });
    return Boolean(own ?? ofTests);
  }

  edit(changes: ChangeSpec): void {
    this.view.dispatch({ changes, userEvent: 'edit' });
  }

  get doc(): Text {
    return this.view.state.doc;
  }

  private get isInStep(): boolean {
    return LSPPlugin.get(this.view)?.unsyncedChanges.empty ?? false;
  }

  private sync(): void {
    this.isChecking ||= !this.isInStep;
    this.client.sync();
  }

  private receiveDiagnostics({ uri, version, diagnostics }: lsp.PublishDiagnosticsParams): true {
    if (uri !== this.uri || version !== this.client.workspace.getFile(uri)?.version) return true;
    this.isChecking = false;
    if (this.isInStep) this.checked.emit(diagnostics);
    else this.sync();
    return true;
  }

  /** A work that has ended two servers would end the third, so that one waits for a change. */
  private async whenWorthRestarting(reason: string): Promise<void> {
    const isFatalAgain = this.fatalWork === this.desk.work;
    this.fatalWork = this.desk.work;
    if (!isFatalAgain) return;
    notify(`The checks have stopped, and start again at the next edit. ${reason}`, true);
    await new Promise<void>((resolve) => {
      this.startServer = resolve;
    });
  }

  private restoreServerState(): void {
    const input = this.fedWith;
    this.fedWith = NO_INPUT;
    this.openTestsFile();
    void this.feed(input);
    this.settleSoon();
  }

  private openTestsFile(): void {
    this.testsFile = { uri: this.uri + TESTS_SUFFIX, version: 0 };
    const textDocument = { ...this.testsFile, languageId: 'toml', text: this.desk.work.tests };
    this.client.notification('textDocument/didOpen', { textDocument });
  }

  private sendTests(): void {
    if (!this.testsFile) return;
    this.testsFile.version++;
    const contentChanges = [{ text: this.desk.work.tests }];
    const params = { textDocument: { ...this.testsFile }, contentChanges };
    this.client.notification('textDocument/didChange', params);
  }
}
