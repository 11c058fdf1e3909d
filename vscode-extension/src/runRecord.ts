/** The file to which `al run --record` writes the input and arguments of a run that has finished. */

import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import type { RunInput } from './testing/protocol';

/** It is watched, since the process lives on until the user closes the terminal. */
export class RunRecord {
  private readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), 'asciilaser-run-'));
  readonly file = path.join(this.folder, 'run.json');
  private readonly watcher: fs.FSWatcher;

  constructor(onFinished: (input: RunInput) => void) {
    this.watcher = fs.watch(this.folder, () => {
      const input = this.read();
      if (!input) return;
      this.dispose();
      onFinished(input);
    });
    this.watcher.on('error', () => this.dispose());
  }

  dispose(): void {
    this.watcher.close();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private read(): RunInput | undefined {
    try {
      return JSON.parse(fs.readFileSync(this.file, 'utf8'));
    } catch {
      return undefined; // It is not all there yet.
    }
  }
}
