/** The debug adapter, driven by the client that VS Code's own adapters are tested with. */

import assert from 'node:assert/strict';
import * as path from 'node:path';
import { test } from 'node:test';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { installed, ROOT } from './vscode';

test('a program is debugged from launch to exit, with a step back', async (t) => {
  const client = new DebugClient(installed('python'), installed('al-dap'), 'asciilaser');
  client.defaultTimeout = 60_000;
  await client.start();
  t.after(() => client.stop());
  let output = '';
  client.on('output', (event) => {
    output += event.body.output;
  });

  const program = path.join(ROOT, 'square.al');
  const launch = { program, text: '{> 7> :> m> $' };
  await client.hitBreakpoint(launch, { path: program, line: 1, column: 10 });
  const { body } = await client.evaluateRequest({ expression: 'first * second' });
  assert.match(body.result, /^49 /);

  const thread = { threadId: 1 };
  await Promise.all([
    client.stepBackRequest(thread),
    client.assertStoppedLocation('step', { line: 1, column: 7 }),
  ]);
  await Promise.all([client.continueRequest(thread), client.waitForEvent('stopped')]);
  await Promise.all([client.continueRequest(thread), client.waitForEvent('terminated')]);
  assert.equal(output, '49\n');
});
