/** Where the debugger stands, for everything that draws or moves it. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { uriOfSource } from '../programs';
import type { PausedScene } from '../scene';

export interface Pause {
  /** The file in focus, which may be a library. */
  uri: vscode.Uri;
  scene: PausedScene;
}

const MOVEMENTS = [
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
  'goto',
  'al/goToTick',
];
const CHANGES = ['restart', 'setVariable', 'al/inject'];

export class Pauses implements vscode.DebugAdapterTrackerFactory {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly loaded = new vscode.EventEmitter<void>();
  /** The session has taken up the text anew, by a restart or after an edit. */
  readonly onDidLoad = this.loaded.event;
  private readonly runChanged = new vscode.EventEmitter<void>();
  /** What was known of the run's values and output no longer holds. */
  readonly onDidChangeRun = this.runChanged.event;
  current: Pause | undefined;
  session: vscode.DebugSession | undefined;

  /** The program under the debugger, even while that stands in one of its libraries. */
  get program(): vscode.Uri | undefined {
    const configuration = this.session?.configuration;
    return configuration && !configuration.noDebug ? uriOfSource(configuration.program) : undefined;
  }

  isDebugging(program: vscode.Uri): boolean {
    return this.program?.toString() === program.toString();
  }

  /** The present pause, or else the next. Rejects with a cancellation if the session ends first. */
  async whenPaused(): Promise<Pause> {
    const { session } = this;
    while (!this.current) {
      if (!session || this.session !== session) throw new vscode.CancellationError();
      await this.nextChange();
    }
    return this.current;
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const listener = this.onDidChange(() => {
        listener.dispose();
        resolve();
      });
    });
  }

  async request<Body>(command: string, args: object): Promise<Body> {
    if (!this.session) throw new vscode.CancellationError();
    return this.session.customRequest(command, args);
  }

  /** Sends a request that moves the program, and waits until it has stopped. */
  async move(command: string, args: object): Promise<Pause> {
    await this.request(command, args);
    return this.whenPaused();
  }

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    const end = () => {
      if (this.session === session) this.update(undefined, undefined);
    };
    return {
      onWillStartSession: () => this.update(session, undefined),
      onWillStopSession: end,
      onExit: end,
      onDidSendMessage: (message: DebugProtocol.Event | DebugProtocol.Response) => {
        if ('command' in message) {
          if (message.success) this.noteResponse(session, message);
        } else if (message.event === 'al/board') {
          const scene: PausedScene = message.body;
          this.update(session, { uri: uriOfSource(scene.source.path), scene });
        } else if (message.event === 'continued') {
          this.update(session, undefined);
        }
      },
    };
  }

  private noteResponse(
    session: vscode.DebugSession,
    { command, body }: DebugProtocol.Response,
  ): void {
    const isReplaying = command === 'al/replaceText' && !body.stale;
    if (isReplaying || MOVEMENTS.includes(command)) this.update(session, undefined);
    if (isReplaying || CHANGES.includes(command)) this.runChanged.fire();
    if (isReplaying || command === 'restart') this.loaded.fire();
  }

  private update(session: vscode.DebugSession | undefined, pause: Pause | undefined): void {
    const isOtherRun = session !== this.session;
    this.session = session;
    this.current = pause;
    if (isOtherRun) this.runChanged.fire();
    this.changed.fire();
  }
}
