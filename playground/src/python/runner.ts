/** The worker that runs programs, one request at a time. See al_lsp/browser/runner.py. */

import type { Downloads } from './protocol';
import { PythonWorker } from './pythonWorker';

export interface Program {
  language: string;
  path: string;
  text: string;
  tests: string;
}

export interface Options {
  signal?: AbortSignal;
  /** The user has asked for the abort, and does not merely want something newer. */
  isStoppable?: boolean;
  onProgress?: (message: string) => void;
}

interface Job extends Options {
  method: string;
  params: object;
  program: Program | undefined;
  isSecondTry?: boolean;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

// Python cannot be interrupted, so a job that outlasts its abort by this much costs a new worker.
const STOP_GRACE_MS = 600;
const OUTDATED_GRACE_MS = 3000;

export class Runner {
  /** What later requests are about. */
  program: Program | undefined;

  private worker: PythonWorker;
  private loaded: Program | undefined;
  private isReady = false;
  private queue: Job[] = [];
  private current: Job | undefined;
  private graceTimer: number | undefined;

  constructor(
    private readonly downloads: Promise<Downloads>,
    private readonly onStartFailure: (reason: string) => void,
  ) {
    this.worker = this.startWorker();
  }

  get ready(): Promise<void> {
    return this.worker.ready;
  }

  /** Never settles once its signal has aborted it. */
  request<Result>(method: string, params: object, options: Options = {}): Promise<Result> {
    return new Promise<unknown>((resolve, reject) => {
      const job = { ...options, method, params, program: this.program, resolve, reject };
      options.signal?.addEventListener('abort', () => this.abort(job));
      this.queue.push(job);
      this.startNext();
    }) as Promise<Result>;
  }

  private startWorker(): PythonWorker {
    this.isReady = false;
    this.loaded = undefined;
    const worker = new PythonWorker('runner', this.downloads, {
      receive: (message) => this.receive(JSON.parse(message)),
      fail: (reason) => {
        if (!this.isReady) return this.onStartFailure(reason);
        this.retryCurrent();
        this.restart(`The run failed unexpectedly: ${reason}`);
      },
    });
    void worker.ready.then(() => {
      this.isReady = true;
      this.startNext();
    });
    return worker;
  }

  private startNext(): void {
    const job = this.isReady && !this.current ? this.queue.shift() : undefined;
    if (!job) return;
    const { method, params, program } = job;
    this.worker.send(
      JSON.stringify({ method, params, program: program === this.loaded ? undefined : program }),
    );
    [this.current, this.loaded] = [job, program];
  }

  private receive(reply: { result?: unknown; error?: string; progress?: string }): void {
    const job = this.current?.signal?.aborted ? undefined : this.current;
    if (reply.progress !== undefined) {
      job?.onProgress?.(reply.progress);
      return;
    }
    if (reply.error === undefined) job?.resolve(reply.result);
    else job?.reject(new Error(reply.error));
    this.finish();
    this.startNext();
  }

  /** Stop also ends a job that keeps the stopped one waiting. */
  private abort(job: Job): void {
    const isInTheWay = job.isStoppable && this.queue.includes(job);
    this.queue = this.queue.filter((each) => each !== job);
    if (!this.current || (job !== this.current && !isInTheWay)) return;
    const grace = job.isStoppable ? STOP_GRACE_MS : OUTDATED_GRACE_MS;
    clearTimeout(this.graceTimer);
    this.graceTimer = window.setTimeout(
      () => this.restart('Stopped in the middle of a tick.'),
      grace,
    );
  }

  /** Python can die of what an earlier job left behind, so a new worker may do better. */
  private retryCurrent(): void {
    const job = this.current;
    if (!job || job.isSecondTry || job.signal?.aborted) return;
    job.isSecondTry = true;
    this.queue.unshift(job);
    this.current = undefined;
  }

  private finish(): void {
    clearTimeout(this.graceTimer);
    this.current = undefined;
  }

  private restart(reason: string): void {
    if (!this.current?.signal?.aborted) this.current?.reject(new Error(reason));
    this.worker.end();
    this.finish();
    this.worker = this.startWorker();
  }
}
