import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Worker } from 'playwright-core';
import { sharedSite } from './fixtures';
import { NEXT_CODE } from './programs';
import { linkTo, type Visit } from './site';

const site = await sharedSite();

/** Python dies when it next wants the time or a random number, as when the stack runs out. */
function doom(worker: Worker): Promise<void> {
  return worker.evaluate(() => {
    performance.now = crypto.getRandomValues = () => {
      throw new RangeError('Maximum call stack size exceeded');
    };
  });
}

/** A dying Python logs its stack, and whatever fails in it before it has been ended. */
async function leaveAfterDeaths(visit: Visit): Promise<void> {
  const ofPython = /fatal|call stack|^RuntimeError|^Stack|^\s*(File|<|$)/;
  visit.mishaps.push(...visit.mishaps.splice(0).filter((each) => !ofPython.test(each)));
  await visit.leave();
}

test('a value that has passed thousands of mirrors is explained, and forgotten', async () => {
  const program = `{> 1> ${'> '.repeat(9000)}$`;
  const visit = await site.visit(linkTo({ program }), { reducedMotion: 'reduce' });
  await visit.ready();
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), '1');
  await visit.board('#output').click({ position: { x: 3, y: 8 } });
  await visit.sees('#why', 'printed 1');
  await visit.open({ program: '{> 7> $' });
  await visit.sees(visit.board('#length'), /\/ 3$/);
  await visit.leave();
});

test('both workers are replaced when Python dies, and carry on with the same input', async () => {
  const visit = await site.visit(linkTo({ program: NEXT_CODE, stdin: 'A' }), {
    reducedMotion: 'reduce',
  });
  await visit.sees('.al-hint', '"66\\n"');
  const doomed = visit.page.workers();
  await Promise.all(doomed.map(doom));
  await visit.editor.focus();
  await visit.press('End', 'ArrowLeft', ...'i> ');
  await visit.sees('.al-hint', '"67\\n"');
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), '67');
  assert.equal(visit.page.workers().filter((each) => !doomed.includes(each)).length, 2);
  await leaveAfterDeaths(visit);
});

test('after a text has ended two servers, the third waits for an edit', async () => {
  const visit = await site.visit(linkTo({ program: '{> 7> $' }), { reducedMotion: 'reduce' });
  await visit.sees('.al-hint', '"7\\n"');
  await visit.sees(visit.board('#length'), '/ 3');
  const workers = visit.page.workers();
  const names = await Promise.all(workers.map((each) => each.evaluate(() => self.name)));
  const server = workers[names.indexOf('language_server')];
  assert.ok(server);
  const replacement = visit.page.waitForEvent('worker');
  await doom(server);
  await visit.editor.focus();
  await visit.press('End', 'ArrowLeft', 'i');
  await doom(await replacement);
  await visit.sees('.notice.problem', 'start again at the next edit');
  await visit.press(...'> ');
  await visit.sees('.al-hint', '"8\\n"');
  await leaveAfterDeaths(visit);
});
