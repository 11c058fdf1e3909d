/** What the page and a Python worker tell each other, apart from the messages that Python reads. */

export const DOWNLOADS = ['pyodide.asm.wasm', 'python_stdlib.zip', 'packages.zip'];

export type Downloads = Record<string, Blob>;

/** The first message to a worker. Every later one is a string for Python. */
export interface Start {
  /** A module of al_lsp/browser/. */
  module: 'language_server' | 'runner';
  downloads: Downloads;
}

export type FromWorker = string | { isReady: true } | { failure: string };
