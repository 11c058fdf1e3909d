import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { type TestContext, test } from 'node:test';
import { version } from '../package.json';
import { findTools } from '../src/server/findTools';
import type { Host } from '../src/server/host';
import { installed, ROOT } from './vscode';

const search = { server: '', python: '', extensionPath: os.tmpdir(), version, log: () => {} };

function commandPrinting(t: TestContext, text: string): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'asciilaser-tools-'));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'command');
  fs.writeFileSync(file, `#!/bin/sh\necho '${text}'\n`, { mode: 0o755 });
  return file;
}

test('the bundled server runs on an isolated Python', async () => {
  const { args } = (await findTools(search)).command('al-dap');
  assert.deepEqual(args, ['-I', path.join(os.tmpdir(), 'python/launch.py'), 'al-dap']);
});

test('an installed server of this version brings its siblings', async () => {
  const tools = await findTools({ ...search, server: installed('al-lsp') });
  assert.equal(tools.command('al-dap').command, installed('al-dap'));
});

test('an old Python, a missing one and a mismatched server each get advice', async (t) => {
  const python = commandPrinting(t, '["/old/python", 3, 9]');
  await assert.rejects(
    findTools({ ...search, python }),
    /3\.11 or later.*is Python 3\.9\. Install/,
  );
  await assert.rejects(findTools({ ...search, python: '/nowhere' }), /does not run.*setting/);
  const server = commandPrinting(t, 'al-lsp 99.0.0');
  await assert.rejects(findTools({ ...search, server }), /version 99\.0\.0\. Install version/);
});

test('a setting can name a virtual environment of the workspace', async () => {
  const tools = await findTools({ ...search, server: '.venv', folder: ROOT });
  assert.equal(tools.command('al').command, installed('al'));
  await assert.rejects(findTools({ ...search, server: '.venv' }), /does not run as al-lsp/);
});

function windowsWith(outputs: Record<string, string>): Host {
  return {
    path: path.win32,
    async outputOf(command) {
      if (!(command in outputs)) throw new Error('not found');
      return `${outputs[command]}\r\n`;
    },
  };
}

const onWindows = { ...search, extensionPath: 'C:\\extension', folder: 'D:\\my boards' };
const SCRIPTS = 'D:\\my boards\\.venv\\Scripts';

for (const server of ['.venv', '.venv/bin/al-lsp', `${SCRIPTS}\\al-lsp.exe`]) {
  test(`on Windows, the server ${server} is found in Scripts`, async () => {
    const host = windowsWith({ [`${SCRIPTS}\\al-lsp.exe`]: `al-lsp ${version}` });
    const tools = await findTools({ ...onWindows, server }, host);
    assert.equal(tools.command('al-dap').command, `${SCRIPTS}\\al-dap.exe`);
    assert.deepEqual(await tools.inTerminal('al'), { command: `${SCRIPTS}\\al.exe`, args: [] });
  });
}

test('on Windows, Python is found in Scripts, or else through py', async () => {
  const [inVenv, system] = [`${SCRIPTS}\\python.exe`, 'C:\\Python312\\python.exe'];
  const host = windowsWith({
    [inVenv]: JSON.stringify([inVenv, 3, 11]),
    python3: 'Python was not found; run without arguments to install from the Microsoft Store',
    py: JSON.stringify([system, 3, 12]),
  });
  const chosen = await findTools({ ...onWindows, python: '.venv/bin/python' }, host);
  assert.equal(chosen.command('al').command, inVenv);
  assert.deepEqual((await findTools(onWindows, host)).command('al'), {
    command: system,
    args: ['-I', 'C:\\extension\\python\\launch.py', 'al'],
  });
});
