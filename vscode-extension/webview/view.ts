/** Ties the sources, the stage and the controls together, and draws when something has changed. */

import type { Debugging, Layout } from '../src/boardView/messages';
import { Board } from './board';
import { Calls } from './controls/calls';
import { element } from './controls/dom';
import { Given } from './controls/given';
import { connectKeys } from './controls/keys';
import { connectNavigation, ZOOM_STEP } from './controls/navigation';
import { Output } from './controls/output';
import {
  describeEnding,
  loadProblem,
  type Problem,
  runProblem,
  showProblem,
  showStatus,
} from './controls/status';
import { Transport } from './controls/transport';
import { Follower } from './follower';
import { FrameCache } from './frameCache';
import { isOnBoard } from './paint/renderContext';
import { Player } from './player';
import type { Source } from './source';
import { Stage } from './stage';

// A hidden view gets no animation frames, and should not leap ahead when it comes back.
const MAX_FRAME_MS = 100;

export class View {
  private readonly redraw = () => {
    this.pendingFrame ??= requestAnimationFrame((now) => this.draw(now));
  };
  private readonly player = new Player();
  private readonly stage = new Stage(element('board'), this.redraw);
  private readonly transport = new Transport(this.player, () => this.source, this.redraw);
  private readonly calls = new Calls(this.redraw);
  readonly given = new Given(() => this.startRun(false));
  private readonly output = new Output();
  private follower: Follower | undefined;
  private uri: string | undefined;
  private problem: Problem | undefined;
  private pendingFrame: number | undefined;
  private lastFrameTime: number | undefined;

  constructor() {
    const { stage, transport } = this;
    connectNavigation(stage);
    const keys = {
      ' ': () => this.source.togglePlay(),
      '.': () => this.source.step(),
      ',': () => this.source.stepBack(),
      Home: () => this.source.restart(),
      End: () => transport.jump(this.player.cache?.reached ?? 0),
      '[': () => transport.changeSpeed(-1),
      ']': () => transport.changeSpeed(1),
      '+': () => stage.zoom(ZOOM_STEP),
      '=': () => stage.zoom(ZOOM_STEP),
      '-': () => stage.zoom(1 / ZOOM_STEP),
      '0': () => stage.fit(),
    };
    connectKeys(keys, this.redraw);
    window.addEventListener('focus', () => {
      if (document.activeElement === document.body) stage.canvas.focus();
    });
  }

  showLayout(uri: string, layout: Layout): void {
    const isNewProgram = uri !== this.uri;
    this.uri = uri;
    this.problem = loadProblem(layout);
    this.stage.setBoard(new Board(layout));
    if (isNewProgram) this.stage.fit();
    if (isNewProgram || this.problem) this.stage.setBeamPaths([]);
    this.calls.reset(layout.functions.length > 0);
    this.startRun(isNewProgram);
  }

  showUnavailable(message: string): void {
    this.problem = { message };
    this.stage.setBoard(undefined);
    this.startRun(false);
  }

  showDebugging(debugging: Debugging): void {
    this.follower = debugging.state === 'off' ? undefined : (this.follower ?? new Follower());
    this.follower?.update(debugging);
    this.given.showDebugging(this.follower !== undefined);
    if (debugging.state === 'paused') {
      const { scene } = debugging;
      this.calls.choose(scene.focus || undefined);
      if (isOnBoard(scene.focus, scene) && !this.stage.camera.isFitted) {
        this.stage.camera.bringIntoView(scene.cell);
      }
    }
    this.redraw();
  }

  private get source(): Source {
    return this.follower ?? this.player;
  }

  private startRun(isNewProgram: boolean): void {
    const layout = this.problem ? undefined : this.stage.board?.layout;
    const run = layout && { version: layout.version, ...this.given.input };
    this.player.load(run && new FrameCache(run, this.redraw), isNewProgram);
    this.redraw();
  }

  private draw(now: number): void {
    const { source, stage, calls } = this;
    const { cache } = this.player;
    this.pendingFrame = undefined;
    const elapsed = Math.min(now - (this.lastFrameTime ?? now), MAX_FRAME_MS);
    // Under the debugger, the cache is only needed for the beam paths.
    if (this.follower) cache?.prepare(0, 0);
    else cache?.keepInFocus(calls.chosen ?? 0);
    const isUnderWay = source.advance(elapsed);
    this.lastFrameTime = isUnderWay ? now : undefined;
    if (isUnderWay) this.redraw();

    const { moment } = source;
    if (cache?.beamPaths) stage.setBeamPaths(cache.beamPaths);
    stage.draw(moment, calls.chosen);
    calls.show(moment?.scene);
    this.transport.show();
    this.output.show(moment?.output ?? '');
    showStatus(this.state, moment, calls.chosen);
    const failure = cache?.failure && !this.follower ? { message: cache.failure } : undefined;
    showProblem(this.problem ?? failure ?? runProblem(moment));
  }

  private get state(): string {
    const { moment, isPlaying } = this.source;
    if (this.follower) return isPlaying ? 'Debugger running' : 'Debugger paused';
    if (this.problem) return 'Cannot run';
    if (moment?.ending) return describeEnding(moment.ending);
    return isPlaying ? 'Playing' : 'Paused';
  }
}
