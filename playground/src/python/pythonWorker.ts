/** A Python worker, as the page sees it. Messages can be sent before it has started. */

import { assetUrl } from '../dom';
import type { Downloads, FromWorker, Start } from './protocol';

export interface Listener {
  receive(message: string): void;
  /** Python could not start, or has met a bug. */
  fail(reason: string): void;
}

export class PythonWorker {
  readonly ready: Promise<void>;
  private readonly worker = new Worker(assetUrl('worker.js'), { type: 'module' });

  constructor(module: Start['module'], downloads: Promise<Downloads>, listener: Listener) {
    const { worker } = this;
    this.ready = new Promise((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (typeof data === 'string') listener.receive(data);
        else if ('failure' in data) listener.fail(data.failure);
        else resolve();
      };
    });
    worker.onerror = (event) => listener.fail(event.message ?? 'The worker did not load.');
    void downloads.then((files) =>
      worker.postMessage({ module, downloads: files } satisfies Start),
    );
  }

  send(message: string): void {
    void this.ready.then(() => this.worker.postMessage(message));
  }

  end(): void {
    this.worker.terminate();
  }
}
