/** The licences of all that the site carries. */

import * as fs from 'node:fs';

const PYODIDE =
  'Mozilla Public License 2.0. Its source: https://github.com/pyodide/pyodide\n' +
  'It includes CPython, under the Python Software Foundation License.';

export function licences(bundledFiles: string[], pythonPackages: string): string {
  const packages = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const distributions = fs
    .readdirSync(pythonPackages)
    .filter((name) => name.endsWith('.dist-info'));
  const folders = [
    ...new Set(packages),
    ...distributions.map((name) => `${pythonPackages}/${name}`),
  ];
  return folders.map((folder) => `==== ${nameOf(folder)}\n\n${textIn(folder)}\n`).join('\n');
}

function nameOf(folder: string): string {
  return folder.replace(/^.*(node_modules|site)\/|\.dist-info$/g, '');
}

function textIn(folder: string): string {
  if (nameOf(folder) === 'pyodide') return PYODIDE;
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const file = files.find((name) => /^(licenses\/)?(LICEN[CS]E|COPYING)[^/]*$/.test(name));
  if (!file) throw new Error(`${folder} has no licence file.`);
  return fs.readFileSync(`${folder}/${file}`, 'utf8');
}
