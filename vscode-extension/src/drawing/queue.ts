/** Drawing takes round trips, so all of it waits in one line to keep the order of the keys. */

export type Job = () => unknown;

export class Queue {
  private readonly waiting: Job[] = [];
  private unfinished = 0;
  private latest = Promise.resolve();

  constructor(private readonly onError: (error: unknown) => void) {}

  /** Resolves when the job has ended, well or not. */
  add(job: Job): Promise<void> {
    this.waiting.push(job);
    this.unfinished++;
    this.latest = this.latest
      .then(async () => {
        await this.waiting.shift()?.();
      })
      .catch(this.onError)
      .finally(() => this.unfinished--);
    return this.latest;
  }

  /** Whether this job is the last one and has not begun, so that more keys can still join it. */
  endsWith(job: Job): boolean {
    return this.waiting.at(-1) === job;
  }

  get isIdle(): boolean {
    return this.unfinished === 0;
  }

  caughtUp(): Promise<void> {
    return this.latest;
  }
}
