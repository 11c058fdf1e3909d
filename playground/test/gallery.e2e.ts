import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedSite } from './fixtures';
import type { Visit } from './site';

const site = await sharedSite();

async function choose(visit: Visit, card: RegExp): Promise<void> {
  await visit.button('Examples').click();
  await visit.button(card).click();
}

test('typing goes into the program that was just opened, and new ones get names of their own', async () => {
  const visit = await site.visit();
  for (const program of ['{> 1> $', '{> 2> $']) {
    await choose(visit, /a new, empty one/);
    await visit.page.keyboard.type(program);
    await visit.hasProgram(program);
  }
  await choose(visit, /^program AsciiLaser/);
  await visit.press('Enter');
  await visit.hasProgram('\n{> 1> $');

  const file = { name: 'mine.al', mimeType: 'text/plain', buffer: Buffer.from('{> 3> $') };
  await visit.button('Open').focus();
  await visit.page.locator('#chooser').setInputFiles(file);
  await visit.hasProgram('{> 3> $');
  await visit.press('Space');
  await visit.hasProgram(' {> 3> $');

  await visit.button('Examples').click();
  await visit.button(/^Delete program-2 /).click();
  assert.match(visit.mishaps.pop() ?? '', /^Delete program-2 \(AsciiLaser, .+\) from/);
  await visit.leave();
});

test("an example does not call up a phone's keyboard, but an empty program does", async () => {
  const phone = { hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } };
  const visit = await site.visit('', phone);
  const isTyping = () => visit.editor.evaluate((content) => content.matches(':focus'));
  await choose(visit, /^hello/);
  assert.equal(await visit.page.evaluate(() => document.activeElement?.id), 'editor');
  assert.equal(await isTyping(), false);
  await choose(visit, /a new, empty one/);
  assert.equal(await isTyping(), true);
  await visit.leave();
});

test("Laser's thumbnails leave out the remarks, and Share says that a link is local", async () => {
  const visit = await site.visit();
  await visit.button('Examples').click();
  const thumbnail = visit.page.locator('.thumbnail', { hasText: '9>ro(' });
  assert.equal(await thumbnail.textContent(), '9>ro(⌝\\\n \\    /\n     p\n     #\n');
  await visit.press('Escape');
  await visit.button('Share').click();
  await visit.sees('#dialog', 'others cannot open its links');
  await visit.leave();
});
