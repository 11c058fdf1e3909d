/** The host of the board view, which is the extension's own page in a frame. */

import type {
  Feed,
  FromView,
  Layout,
  Played,
  Run,
  ToView,
} from '../../vscode-extension/src/boardView/messages';
import type { FileCell } from '../../vscode-extension/src/scene';
import { splitWords } from '../../vscode-extension/src/words';
import { assetUrl, element, reasonOf } from './dom';
import type { Input } from './editor/connection';
import { debounced, Emitter } from './events';
import { complain } from './notices';
import type { Runner } from './python/runner';
import type { Desk } from './work/desk';
import { saveFile } from './work/files';

const TYPING_PAUSE_MS = 150;

export type Question = Played & (FileCell | { bytesBack: number });

export class Board {
  readonly racing = new Emitter<boolean>();
  readonly selected = new Emitter<FileCell>();
  readonly asked = new Emitter<Question>();
  readonly toggledBreakpoint = new Emitter<FileCell>();
  readonly savedTest = new Emitter<{ stdin: string; args: string[] }>();
  /** What feeds the run should feed the live values too. */
  readonly fed = new Emitter<Input>();
  /** The program or its input is another one now. */
  readonly restarted = new Emitter();
  /** The view has begun another run, which these parameters name, or has none. */
  readonly started = new Emitter<object | undefined>();
  /** The view gets them with the next layout. */
  breakpoints: FileCell[] = [];

  private readonly frame = element<HTMLIFrameElement>('board');
  private readonly requests = new Map<number, AbortController>();
  private readonly loadSoon = debounced(TYPING_PAUSE_MS, () => this.load());
  private loading = new AbortController();
  private loaded: Promise<void> | undefined;
  private version = 0;
  /** The one that Python marks as selected stands until the user picks another. */
  private tests: Feed['tests'] = [];
  private preparing: Promise<unknown> = Promise.resolve();
  private latestRun = '';
  private isReady = false;

  constructor(
    private readonly desk: Desk,
    private readonly runner: Runner,
  ) {
    addEventListener('message', ({ source, data }: MessageEvent<FromView>) => {
      if (source === this.frame.contentWindow) void this.receive(data)?.catch(complain);
    });
    this.frame.src = assetUrl('board.html');
    desk.opened.listen(() => {
      this.started.emit(undefined);
      this.restarted.emit();
      this.followText();
      void this.load();
    });
    desk.changed.listen(({ program, tests }) => {
      this.restarted.emit();
      if (program === undefined && tests === undefined) return this.postFeed();
      this.followText();
      this.loadSoon();
    });
  }

  get isFedByTest(): boolean {
    return this.selectedTest !== undefined && !this.desk.work.replacesTest;
  }

  private get selectedTest(): Feed['tests'][number] | undefined {
    const picked = this.tests.find((each) => each.name === this.desk.work.test);
    return picked ?? this.tests.find((each) => each.isSelected);
  }

  post(message: ToView): void {
    this.frame.contentWindow?.postMessage(message, location.origin);
  }

  /** At full speed, with the latest text and breakpoints. */
  async run(): Promise<void> {
    await this.preparing;
    await this.load();
    this.post({ type: 'run' });
  }

  finishBeforeRunning(work: Promise<unknown>): void {
    this.preparing = Promise.all([this.preparing, work]);
  }

  showBreakpoints(cells: FileCell[]): void {
    this.breakpoints = cells;
    this.post({ type: 'breakpoints', cells });
  }

  private receive(message: FromView): Promise<unknown> | undefined {
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.loaded = undefined;
        return this.load();
      case 'request':
        return this.forward(message);
      case 'cancel':
        return void this.requests.get(message.id)?.abort();
      case 'racing':
        return void this.racing.emit(message.isRacing);
      case 'select':
        return void this.selected.emit(message);
      case 'cell':
        return void this.actOnCell(message);
      case 'whyPrinted':
        return void this.asked.emit({ ...message.played, bytesBack: message.bytesBack });
      case 'keepInput':
        return void this.desk.change(message.own);
      case 'selectTest':
        return void this.desk.change({ test: message.test, replacesTest: false });
      case 'saveTest':
        return void this.savedTest.emit(message.input);
      case 'picture':
        return void saveFile(`${this.desk.work.name}.${message.kind}`, message.bytes.slice());
      default:
        return undefined;
    }
  }

  private actOnCell({ action, file, cell, played }: FromView & { type: 'cell' }): void {
    if (action === 'breakpoint') this.toggledBreakpoint.emit({ file, cell });
    else if (action === 'runTo') this.post({ type: 'run', to: { file, cell } });
    else if (played) this.asked.emit({ ...played, file, cell });
  }

  private followText(): void {
    const { language, program: text, tests } = this.desk.work;
    this.runner.program = { language, path: this.desk.path, text, tests };
    this.version++;
    this.loading.abort();
    this.loaded = undefined;
  }

  private load(): Promise<void> | undefined {
    if (this.isReady && this.runner.program) this.loaded ??= this.postLayout();
    return this.loaded;
  }

  private async postLayout(): Promise<void> {
    this.loading = new AbortController();
    const { signal } = this.loading;
    try {
      type Loaded = { layout: Layout; tests: Board['tests'] };
      const { layout, tests } = await this.runner.request<Loaded>('layout', {}, { signal });
      this.tests = tests;
      if (layout.errors.length) this.started.emit(undefined);
      this.postFeed();
      this.post({ type: 'breakpoints', cells: this.breakpoints });
      this.post({
        type: 'layout',
        uri: this.desk.path,
        layout: { ...layout, version: this.version },
      });
    } catch (error) {
      this.post({ type: 'unavailable', message: reasonOf(error) });
    }
  }

  private postFeed(): void {
    const { stdin, args, replacesTest } = this.desk.work;
    const selected = this.selectedTest;
    const tests = this.tests.map((each) => ({ ...each, isSelected: each === selected }));
    this.post({
      type: 'feed',
      feed: { uri: this.desk.path, tests, own: { stdin, args, replacesTest } },
    });
    const isTyped = !selected || replacesTest;
    this.fed.emit(isTyped ? { stdin, args: splitWords(args) } : { test: selected.name });
  }

  private announce({ version, stdin, args }: Run): void {
    const run = { version, stdin, args, test: this.desk.work.test };
    if (JSON.stringify(run) === this.latestRun) return;
    this.latestRun = JSON.stringify(run);
    this.started.emit(run);
  }

  private async forward({ id, method, params }: FromView & { type: 'request' }): Promise<void> {
    // The new layout will replace the request.
    if (params.version !== this.version) return;
    const control = new AbortController();
    this.requests.set(id, control);
    control.signal.onabort = () => this.requests.delete(id);
    const options = { signal: control.signal, isStoppable: method === 'al/advance' };
    try {
      const result = await this.runner.request(
        method,
        { test: this.desk.work.test, ...params },
        options,
      );
      this.post({ type: 'answer', id, result });
      if (params.version === this.version) this.announce(params);
    } catch (error) {
      this.post({ type: 'refusal', id, message: reasonOf(error) });
    }
    this.requests.delete(id);
  }
}
