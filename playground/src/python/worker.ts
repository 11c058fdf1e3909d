/** A web worker that starts Python, and then only passes messages. */

import { unzipSync } from 'fflate';
import { loadPyodide, type PyodideInterface } from 'pyodide';
// @ts-expect-error The package has no types for this file.
import createPyodideModule from 'pyodide/pyodide.asm.mjs';
import { info } from 'pyodide/pyodide-lock.json';
import type { Downloads, FromWorker, Start } from './protocol';

function post(message: FromWorker): void {
  postMessage(message);
}

/** The page has downloaded everything, so Python needs no network and is given none. */
function fetchOnlyFrom(downloads: Downloads): void {
  globalThis.fetch = async (address) => {
    const name = String(address).split('/').at(-1) ?? '';
    if (!downloads[name]) throw new Error(`${name} is not part of the playground.`);
    return new Response(downloads[name], { headers: { 'Content-Type': 'application/wasm' } });
  };
}

async function unpack(
  files: PyodideInterface['FS'],
  folder: string,
  archive?: Blob,
): Promise<void> {
  const contents = unzipSync(new Uint8Array(await new Response(archive).arrayBuffer()));
  for (const [name, bytes] of Object.entries(contents)) {
    files.mkdirTree(`${folder}/${name}`.replace(/\/[^/]*$/, ''));
    files.writeFile(`${folder}/${name}`, bytes);
  }
}

async function start({ module, downloads }: Start): Promise<(message: string) => void> {
  fetchOnlyFrom(downloads);
  const pyodide = await loadPyodide({
    indexURL: new URL('.', location.href).href,
    lockFileContents: JSON.stringify({ info, packages: {} }),
    createPyodideModule,
    fsInit: (files, { sitePackages }) => unpack(files, sitePackages, downloads['packages.zip']),
  });
  // The server works in callbacks of its own, where no `catch` of ours would see Python die.
  (pyodide as unknown as { _api: { on_fatal: typeof fail } })._api.on_fatal = fail;
  return pyodide.pyimport('al_lsp.browser').start(module, post);
}

function fail(error: unknown): void {
  console.error(error);
  post({ failure: String(error).trim().split('\n').at(-1) ?? '' });
}

// If Python dies while it loads, `loadPyodide` never settles, and this is the only sign.
self.onunhandledrejection = ({ reason }) => fail(reason);

self.onmessage = async ({ data }: MessageEvent<Start>) => {
  try {
    const receive = await start(data);
    self.onmessage = ({ data: message }: MessageEvent<string>) => {
      try {
        receive(message);
      } catch (error) {
        fail(error);
      }
    };
    post({ isReady: true });
  } catch (error) {
    fail(error);
  }
};
