/** A Python worker, as the page sees it. Messages can be sent before it has started. */

import { assetUrl } from '../dom';
import type { Downloads, FromWorker, Start } from './protocol';

export interface Listener {
  receive(message: string): void;
  /** Python could not start, or has met a bug. It is said once, and the worker has then been ended. */
  fail(reason: string): void;
}

export class PythonWorker {
  readonly ready: Promise<void>;
  private readonly worker: Worker;

  constructor(module: Start['module'], downloads: Promise<Downloads>, listener: Listener) {
    const worker = new Worker(assetUrl('worker.js'), { type: 'module', name: module });
    this.worker = worker;
    const fail = (reason: string) => {
      this.end();
      listener.fail(reason);
    };
    this.ready = new Promise((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (typeof data === 'string') listener.receive(data);
        else if ('failure' in data) fail(data.failure);
        else resolve();
      };
    });
    worker.onerror = (event) => fail(event.message ?? 'The worker did not load.');
    void downloads.then((files) =>
      worker.postMessage({ module, downloads: files } satisfies Start),
    );
  }

  send(message: string): void {
    void this.ready.then(() => this.worker.postMessage(message));
  }

  end(): void {
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
  }
}
