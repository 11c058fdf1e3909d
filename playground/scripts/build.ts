/** Builds the site in dist/. The Makefile has put the Python packages in build/site/. */

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import * as esbuild from 'esbuild';
import { loadPyodide } from 'pyodide';
import { DOWNLOADS } from '../src/python/protocol';
import { licences } from './licences';

const MAX_SITE_BYTES = 20_000_000;
const ASSETS = 'build/assets';
const BOARD_VIEW = '../vscode-extension/webview';

async function packPython(): Promise<string> {
  const pyodide = await loadPyodide();
  const mounts = { site: 'build/site', examples: '../examples', out: ASSETS, scripts: 'scripts' };
  for (const [name, folder] of Object.entries(mounts)) {
    pyodide.mountNodeFS(`/${name}`, path.resolve(folder));
  }
  pyodide.runPython(`
    import sys
    from pathlib import Path
    sys.dont_write_bytecode = True
    sys.path[:0] = ["/site", "/scripts"]
    import pack
    pack.pack(Path("/site"), Path("/examples"), Path("/out"))
  `);
  fs.copyFileSync('node_modules/pyodide/pyodide.asm.wasm', `${ASSETS}/pyodide.asm.wasm`);
  const catalogue = fs.readFileSync(`${ASSETS}/catalogue.json`, 'utf8');
  fs.rmSync(`${ASSETS}/catalogue.json`);
  return catalogue;
}

function bundle(options: esbuild.BuildOptions) {
  const common = { bundle: true, minify: true, target: 'es2022', outdir: ASSETS };
  return esbuild.build({ ...common, ...options, metafile: true });
}

function sizeOf(files: string[]): number {
  return files.reduce((sum, file) => sum + fs.statSync(file).size, 0);
}

function filesIn(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return names.map((name) => `${folder}/${name}`).filter((file) => fs.statSync(file).isFile());
}

for (const folder of [ASSETS, 'dist']) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
}
const catalogue = await packPython();
const bundles = [
  await bundle({
    entryPoints: [
      ...['src/main.ts', 'src/theme.ts', 'static/page.css', 'static/editor.css'].map((file) => ({
        in: file,
        out: path.parse(file).name,
      })),
      { in: `${BOARD_VIEW}/main.ts`, out: 'board' },
      { in: 'static/board.css', out: 'board' },
    ],
    define: {
      CATALOGUE: catalogue,
      DOWNLOAD_BYTES: String(sizeOf(DOWNLOADS.map((name) => `${ASSETS}/${name}`))),
    },
  }),
  await bundle({
    entryPoints: ['src/python/worker.ts'],
    format: 'esm',
    external: ['node:*', 'ws'],
  }),
];
fs.copyFileSync('static/board.html', `${ASSETS}/board.html`);
fs.copyFileSync('../vscode-extension/media/icon.svg', `${ASSETS}/icon.svg`);
const sources = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
fs.writeFileSync(`${ASSETS}/licences.txt`, licences(sources, 'build/site'));

// The folder is named after its contents, so that no cache can mix two versions.
const hash = createHash('sha256');
for (const file of [...filesIn(ASSETS), 'static/index.html']) hash.update(fs.readFileSync(file));
const version = hash.digest('hex').slice(0, 12);
fs.cpSync(ASSETS, `dist/${version}`, { recursive: true });
const page = fs.readFileSync('static/index.html', 'utf8');
fs.writeFileSync('dist/index.html', page.replaceAll('ASSETS/', `${version}/`));
const assets = filesIn(ASSETS).map((file) => `${version}/${path.basename(file)}`);
await bundle({
  entryPoints: { offline: 'src/offline.ts' },
  outdir: 'dist',
  define: { VERSION: JSON.stringify(version), ASSETS: JSON.stringify(assets) },
});

const bytes = sizeOf(filesIn('dist'));
if (bytes > MAX_SITE_BYTES) throw new Error(`The site has ${bytes} bytes, which is too many.`);
console.log(`Built playground/dist, ${(bytes / 1e6).toFixed(1)} MB. See it: make serve-playground`);
