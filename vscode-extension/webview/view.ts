/** Ties the sources, the stage and the controls together, and draws when something has changed. */

import type {
  CellAction,
  CellBreakpoint,
  Debugging,
  Layout,
  PictureKind,
  Played,
} from '../src/boardView/messages';
import type { Cell, FileCell, LitPath, Scene } from '../src/scene';
import { type Board, boardsOf } from './board';
import { Calls } from './controls/calls';
import { connectCellMenu } from './controls/cellMenu';
import { element, setText } from './controls/dom';
import { Given } from './controls/given';
import { connectKeys } from './controls/keys';
import { MemoryRows } from './controls/memory';
import { connectNavigation, ZOOM_STEP } from './controls/navigation';
import { Output } from './controls/output';
import { Pictures } from './controls/pictures';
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
import { post, request } from './messaging';
import { fileOf } from './paint/renderContext';
import { Player } from './player';
import type { Source } from './source';
import { Stage } from './stage';

// A hidden view gets no animation frames, and should not leap ahead when it comes back.
const MAX_FRAME_MS = 100;

export class View {
  private readonly redraw = () => {
    this.pendingFrame ??= requestAnimationFrame((now) => this.draw(now));
  };
  private readonly player = new Player(this.redraw);
  private readonly stage = new Stage(element('board'), this.redraw);
  private readonly transport = new Transport(this.player, () => this.source, this.redraw);
  private readonly calls = new Calls(this.redraw);
  readonly given = new Given(() => this.startRun(false));
  private readonly output = new Output((bytesBack) =>
    post({ type: 'whyPrinted', played: this.played, bytesBack }),
  );
  private readonly memory = new MemoryRows();
  private readonly pictures = new Pictures((kind) => this.exportPicture(kind));
  private boards = new Map<string | null, Board>();
  private follower: Follower | undefined;
  private breakpoints: FileCell[] = [];
  /** Requests that came before the first layout. */
  private earlyRun: { to?: FileCell } | undefined;
  private earlyPicture: PictureKind | undefined;
  private uri: string | undefined;
  private problem: Problem | undefined;
  private pendingFrame: number | undefined;
  private lastFrameTime: number | undefined;

  constructor() {
    const { stage, transport } = this;
    const act = (action: CellAction, cell: Cell) => this.actOnCell(action, cell);
    connectNavigation(stage, act, connectCellMenu(stage, act));
    const keys = {
      ' ': () => this.source.togglePlay(),
      r: () => this.source.race(),
      R: () => this.source.race(),
      '.': () => this.source.step(),
      ',': () => this.source.stepBack(),
      Home: () => this.source.restart(),
      End: () => this.source.jump(this.source.extent?.reached ?? 0),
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
    this.boards = boardsOf(layout);
    this.showFile(null);
    if (isNewProgram) this.stage.fit();
    if (isNewProgram || this.problem) this.stage.setBeamPaths([]);
    this.calls.reset(layout.functions.length > 0);
    this.startRun(isNewProgram);
  }

  showUnavailable(message: string): void {
    this.problem = { message };
    this.boards.clear();
    this.showFile(null);
    this.startRun(false);
  }

  showDebugging(debugging: Debugging): void {
    this.follower = debugging.state === 'off' ? undefined : (this.follower ?? new Follower());
    this.follower?.update(debugging);
    if (this.follower && this.player.isRacing) this.player.pause();
    this.given.showDebugging(this.follower !== undefined);
    if (debugging.state === 'paused') {
      const { scene } = debugging;
      this.calls.choose(scene.focus || undefined);
      if (fileOf(scene.focus, scene) === this.stage.board?.file && !this.stage.camera.isFitted) {
        this.stage.camera.bringIntoView(scene.cell);
      }
    }
    this.redraw();
  }

  showOrigin(path: LitPath): void {
    this.stage.litPath = path;
    this.redraw();
  }

  showBreakpoints(cells: CellBreakpoint[]): void {
    this.stage.breakpoints = cells;
    this.breakpoints = cells.flatMap(({ file, cell, isIgnored }) =>
      isIgnored ? [] : { file, cell },
    );
    this.player.cache?.setBreakpoints(this.breakpoints);
    this.redraw();
  }

  /** Races from the beginning, or from the present tick to a cell. */
  run(to?: FileCell): void {
    this.given.settle();
    const { player } = this;
    if (!player.cache && !this.problem) this.earlyRun = { to };
    else if (!player.cache || this.follower) post({ type: 'racing', isRacing: false });
    else if (to || player.isAtBreakpoint) player.race(to);
    else player.raceFromTheStart();
    this.redraw();
  }

  stop(): void {
    if (this.earlyRun) post({ type: 'racing', isRacing: false });
    this.earlyRun = undefined;
    this.player.pause();
    this.redraw();
  }

  goTo(tick: number): void {
    this.source.jump(tick);
    this.redraw();
  }

  exportPicture(kind: PictureKind): void {
    const { player, stage } = this;
    if (!stage.board && !this.problem) {
      this.earlyPicture = kind;
      return;
    }
    this.given.settle();
    if (kind === 'gif' && player.isRacing) this.stop();
    void this.pictures.make(kind, async (signal) => {
      const { board, litPath } = stage;
      if (!board) throw new Error(this.problem?.message);
      const { run, beamPaths: known } = player.cache ?? {};
      const shown = {
        board,
        run,
        moment: this.source.moment,
        marks: { litPath, chosenCall: this.calls.chosen },
      };
      const canSurvey = run && !known && !player.isRacing;
      const beamPaths = canSurvey ? (await request('al/survey', run, signal)).tracks : known;
      return { ...shown, beamPaths: beamPaths ?? [] };
    });
  }

  private get played(): Played {
    const tick = this.source.moment?.scene.tick ?? 0;
    return { tick, input: this.follower ? undefined : this.given.input };
  }

  private actOnCell(action: CellAction, cell: Cell): void {
    const file = this.stage.board?.file ?? null;
    post({ type: 'cell', action, file, cell, played: this.follower ? undefined : this.played });
  }

  /** The board is that of the chosen call's file. It stays when the call ends. */
  private followChosenCall(scene: Scene | undefined): void {
    const file = scene && fileOf(this.calls.chosen ?? 0, scene);
    if (file === undefined || file === this.stage.board?.file || !this.boards.has(file)) return;
    this.showFile(file);
    this.stage.fit();
  }

  private showFile(file: string | null): void {
    this.stage.setBoard(this.boards.get(file));
    element('inside').hidden = file === null;
    setText(element('inside'), `Inside ${file?.split(/[\\/]/).at(-1)}`);
  }

  private get source(): Source {
    return this.follower ?? this.player;
  }

  private startRun(isNewProgram: boolean): void {
    const layout = this.problem ? undefined : this.stage.board?.layout;
    const run = layout && { version: layout.version, ...this.given.input };
    const cache = run && new FrameCache(run, this.redraw);
    cache?.setBreakpoints(this.breakpoints);
    this.player.load(cache, isNewProgram);
    // A picture that is under way starts again, because the frames of the old run may never come.
    const picture = this.earlyPicture ?? (isNewProgram ? undefined : this.pictures.underWay);
    const { earlyRun } = this;
    this.earlyRun = this.earlyPicture = undefined;
    this.pictures.cancel();
    if (picture) this.exportPicture(picture);
    if (earlyRun) this.run(earlyRun.to);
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
    this.followChosenCall(moment?.scene);
    this.memory.show(moment?.scene.memory ?? []);
    stage.draw(moment, calls.chosen);
    calls.show(moment?.scene);
    this.transport.show();
    this.output.show(moment?.output ?? '');
    showStatus(this.state, moment, calls.chosen);
    const failure = cache?.failure && !this.follower ? { message: cache.failure } : undefined;
    const notice = this.follower?.notice;
    const warning = notice?.isWarning ? { message: notice.detail ?? notice.text } : undefined;
    showProblem(this.problem ?? failure ?? warning ?? runProblem(moment));
  }

  private get state(): string {
    const { moment, isPlaying } = this.source;
    if (this.follower && isPlaying) return 'Debugger running';
    if (this.follower) return this.follower.notice?.text ?? 'Debugger paused';
    if (this.problem) return 'Cannot run';
    if (this.player.isRacing) return 'Running';
    if (moment?.ending) return describeEnding(moment.ending);
    if (this.player.isAtBreakpoint) return 'At a breakpoint';
    return isPlaying ? 'Playing' : 'Paused';
  }
}
