/** Where the debugger stands, for everything that draws it. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { uriOfSource } from '../programs';
import type { PausedScene } from '../scene';

export interface Pause {
  uri: vscode.Uri;
  scene: PausedScene;
  /** The end of what the program had printed by this tick. */
  output: string;
}

const MOVEMENTS = ['continue', 'next', 'stepIn', 'stepOut', 'stepBack', 'reverseContinue', 'goto'];
const MAX_OUTPUT_BYTES = 1 << 20;

export class Pauses implements vscode.DebugAdapterTrackerFactory {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly restarted = new vscode.EventEmitter<void>();
  readonly onDidRestart = this.restarted.event;
  current: Pause | undefined;
  session: vscode.DebugSession | undefined;

  createDebugAdapterTracker(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    let transcript = new Transcript();
    const end = () => {
      if (this.session === session) this.update(undefined, undefined);
    };
    return {
      onWillStartSession: () => this.update(session, undefined),
      onWillStopSession: end,
      onExit: end,
      onDidSendMessage: (message: DebugProtocol.Event | DebugProtocol.Response) => {
        if ('command' in message) {
          if (message.command === 'restart' && message.success) {
            transcript = new Transcript();
            this.restarted.fire();
          }
          if (message.command === 'setVariable' && message.success) transcript.dropFuture();
          if (MOVEMENTS.includes(message.command)) this.update(session, undefined);
        } else if (message.event === 'output' && message.body.category === 'stdout') {
          transcript.add(message.body.output);
        } else if (message.event === 'al/board') {
          const scene: PausedScene = message.body;
          const output = transcript.upTo(scene.written);
          this.update(session, { uri: uriOfSource(scene.source.path), scene, output });
        } else if (message.event === 'continued') {
          this.update(session, undefined);
        }
      },
    };
  }

  private update(session: vscode.DebugSession | undefined, pause: Pause | undefined): void {
    this.session = session;
    this.current = pause;
    this.changed.fire();
  }
}

/** The adapter sends output once, however often a tick is revisited, so it is kept here. */
class Transcript {
  private bytes = Buffer.alloc(0);
  private dropped = 0;
  private shown = 0;

  add(text: string): void {
    const all = Buffer.concat([this.bytes, Buffer.from(text)]);
    this.bytes = all.subarray(-MAX_OUTPUT_BYTES);
    this.dropped += all.length - this.bytes.length;
  }

  upTo(written: number): string {
    this.shown = Math.max(0, written - this.dropped);
    return this.bytes.subarray(0, this.shown).toString();
  }

  dropFuture(): void {
    this.bytes = this.bytes.subarray(0, this.shown);
  }
}
