import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { type TestContext, test } from 'node:test';
import { version } from '../package.json';
import { findTools } from '../src/findTools';
import { ROOT } from './vscode';

const search = { server: '', python: '', extensionPath: os.tmpdir(), version, log: () => {} };

function commandPrinting(t: TestContext, text: string): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'asciilaser-tools-'));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'command');
  fs.writeFileSync(file, `#!/bin/sh\necho '${text}'\n`, { mode: 0o755 });
  return file;
}

test('the bundled server runs on an isolated Python', async () => {
  const { args } = (await findTools(search))('al-dap');
  assert.deepEqual(args, ['-I', path.join(os.tmpdir(), 'python/launch.py'), 'al-dap']);
});

test('an installed server of this version brings its siblings', async () => {
  const tools = await findTools({ ...search, server: path.join(ROOT, '.venv/bin/al-lsp') });
  assert.equal(tools('al-dap').command, path.join(ROOT, '.venv/bin/al-dap'));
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
