/** Taking the debugger to where a question can be answered, and asking it. */

import * as vscode from 'vscode';
import { type CellTarget, placeOf } from '../debug/cellCommands';
import type { Pause, Pauses } from '../debug/pauses';
import { pausedSession, runWith, type WantedRun } from '../debug/sessions';
import type { OriginNode, PausedScene } from '../scene';

const NODES_OPEN_AT_FIRST = 10;
const FIRST_STRIDE_TICKS = 1024;
// A program may never end, so "its latest value" has to mean the latest by some tick.
const MAX_TICKS_UNASKED = 100_000;
const DEAD_ENDS = ['end', 'exception', 'input', 'pause'];

/** The argument of `al.why`, which the server's lenses, actions and links call. */
export type Why = { uri: string; test?: string | null } & (
  | { byte: number }
  | { line: number; column: number; tick?: number | null }
);

/** A character of the board view's output, counted back from the end of the output at a tick. */
export interface PrintedTarget extends WantedRun {
  tick: number;
  bytesBack: number;
}

export class Questions {
  constructor(private readonly pauses: Pauses) {}

  async why(why: Why): Promise<OriginNode> {
    const program = vscode.Uri.parse(why.uri);
    const isNew = await this.open({ program, input: why.test ? { test: why.test } : undefined });
    if ('byte' in why) {
      await this.runUntil(({ written }) => written > why.byte);
      return this.ask({ byte: why.byte });
    }
    const { line, column, tick } = why;
    if (typeof tick === 'number') await this.runUntil(({ reached }) => reached > tick);
    else if (isNew || !this.pauses.current?.scene.tick) await this.runToEnd();
    const cell = new vscode.Location(program, new vscode.Position(line, column));
    return this.ask({ ...placeOf(cell), tick });
  }

  async aboutCell({ location, played, isAtCursor }: CellTarget): Promise<OriginNode> {
    const isNew = await this.open(played ?? runWith(this.pauses, location.uri));
    if (played) await this.goTo(played.tick);
    else if (isNew) await this.runToEnd();
    const place = placeOf(location);
    return this.ask(place).catch((refusal) => {
      if (!isAtCursor || place.column === 1) throw refusal;
      return this.ask({ ...place, column: place.column - 1 }).catch(() => Promise.reject(refusal));
    });
  }

  async aboutPrinted(target: PrintedTarget): Promise<OriginNode> {
    await this.open(target);
    const { scene } = await this.goTo(target.tick);
    return this.ask({ byte: scene.written - target.bytesBack });
  }

  /** Leaves a paused program where it is, and runs any other to its end. */
  async haveOutput(run: WantedRun): Promise<void> {
    if (await this.open(run)) await this.runToEnd();
  }

  async ask(question: object): Promise<OriginNode> {
    await this.pauses.whenPaused();
    return this.pauses.request('al/origin', { maxNodes: NODES_OPEN_AT_FIRST, ...question });
  }

  /** Says whether the session is a new one. */
  private async open(run: WantedRun): Promise<boolean> {
    const earlier = this.pauses.session;
    await pausedSession(this.pauses, run);
    return this.pauses.session !== earlier;
  }

  private runToEnd(): Promise<void> {
    return this.runUntil(({ tick }) => tick >= MAX_TICKS_UNASKED);
  }

  private async runUntil(isFarEnough: (scene: PausedScene) => boolean): Promise<void> {
    let { scene } = await this.pauses.whenPaused();
    while (!isFarEnough(scene) && scene.reason !== 'end') {
      ({ scene } = await this.goTo(Math.max(FIRST_STRIDE_TICKS, 2 * scene.tick)));
      if (DEAD_ENDS.includes(scene.reason)) return;
    }
  }

  /** In the board view and the preview, the input ends where its text does. So it must here. */
  private async goTo(tick: number): Promise<Pause> {
    const now = await this.pauses.whenPaused();
    if (now.scene.tick === tick) return now;
    const pause = await this.pauses.move('al/goToTick', { tick });
    if (pause.scene.reason !== 'input') return pause;
    await this.pauses.request('evaluate', { expression: '/eof', context: 'repl' });
    return this.pauses.move('al/goToTick', { tick });
  }
}
