/** What a new user tries first, in real VS Code. */

import assert from 'node:assert/strict';
import { after, before, beforeEach, test } from 'node:test';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { example, VSCode } from './vscode';

const READABLE_CONTRAST = 4.5;

let code: VSCode;
let page: Page;
let view: FrameLocator;

before(async () => {
  code = await VSCode.start({
    files: {
      'faulty.al': example('faulty.al'),
      'rows.al': '{> 7> v\n   $  <\n',
      'long.asciidots': '.-#7-$#\n\n',
      'bare.ll': '---\\\n   "\n',
      'blocks.al': '{> 7> $\n\n',
    },
    settings: { 'workbench.colorTheme': 'Dark Modern', 'editor.inlayHints.enabled': 'off' },
  });
  page = code.page;
  view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
});

beforeEach(async () => {
  await page.keyboard.press('Escape');
  if (await page.locator('.tab.dirty').count()) await code.command('File: Save All Files');
  await code.command('View: Close All Editors');
});

after(() => code.close());

function rowReads(text: string): Promise<void> {
  const exactly = text.replace(/[^\w ]/g, '\\$&').replaceAll(' ', '\\s');
  return code.editor.locator('.view-line', { hasText: new RegExp(`^${exactly}$`) }).waitFor();
}

function suggestion(text: string | RegExp): Locator {
  return page.locator('.suggest-widget .monaco-list-row', { hasText: text }).first();
}

test('a .ll file with no header gets a hint', async () => {
  await page.getByRole('treeitem', { name: 'bare.ll' }).dblclick();
  const accept = page.getByRole('button', { name: 'Open as laserLANG' });
  await accept.hover();
  await code.screenshot('hint');
  await accept.click();
  await code.editor.locator('.codelens-decoration', { hasText: 'prints "3' }).waitFor();
});

test("Explain and a diagnostic's link both show a rendered page", async () => {
  await code.open('faulty.al');
  await page.locator('.squiggly-error').waitFor();
  await code.goTo(5, 10);
  await code.codeAction('Quick Fix...', 'Explain unknown-function');
  await view.getByRole('heading', { name: 'unknown-function' }).waitFor();
  await view.locator('pre').first().waitFor();
  await code.screenshot('explain');

  await code.command('View: Close Editor');
  await code.goTo(10, 9);
  await code.command('Show or Focus Hover');
  await page.locator('.monaco-hover').locator('.code-link', { hasText: 'starved-block' }).click();
  await view.getByRole('heading', { name: 'starved-block' }).waitFor();
  await code.screenshot('link');
});

test('the board view shows program text as code', async () => {
  await code.open('faulty.al');
  await code.command('AsciiLaser: Show the Board View');
  await view.locator('#problem code', { hasText: 'sqaure' }).waitFor();
  assert.doesNotMatch(await view.locator('#problem').innerText(), /`/);
  await code.screenshot('board-problem');
});

test('Ctrl+/ makes a row a comment, and brings it back in place', async () => {
  await code.open('rows.al');
  await page.keyboard.press('Control+A');
  await page.keyboard.press('Control+/');
  await rowReads('[ {> 7> v ]');
  await rowReads('  [$  <]');
  await code.screenshot('comment');
  await page.keyboard.press('Control+/');
  await rowReads('{> 7> v');
  await rowReads('   $  <');
});

test('a file that ends in .asciidots is AsciiDots, and its wires are easy to see', async () => {
  await code.open('long.asciidots');
  await page.locator('[id="status.editor.mode"]', { hasText: 'AsciiDots' }).waitFor();
  // The grammar colours the text first, so ask VS Code when the server's tokens have come.
  await code.goTo(1, 2);
  await code.command('Developer: Inspect Editor Tokens and Scopes');
  const inspector = page.locator('.token-inspect-widget', { hasText: 'semantic token type' });
  await inspector.waitFor();
  await code.screenshot('wires');
  const contrast = Number((await inspector.innerText()).match(/contrast ratio\s+([\d.]+)/)?.[1]);
  assert.ok(contrast >= READABLE_CONTRAST, `the contrast is ${contrast}`);
});

test('completion names the blocks, and offers libraries after %!', async () => {
  await code.open('blocks.al');
  await code.goTo(2, 1);
  await page.keyboard.press('Control+Space');
  // VS Code shows the detail of only the chosen row, so look at another.
  await suggestion(/mirror/i)
    .and(page.locator(':not(.focused)'))
    .waitFor();
  await code.screenshot('blocks');
  await page.keyboard.press('Escape');

  await code.open('long.asciidots');
  await code.goTo(2, 1);
  await page.keyboard.type('%!');
  await suggestion('for_in_range').waitFor();
  await code.screenshot('libraries');
});

test('the walkthrough puts the board beside the example, and a reload keeps both', async () => {
  await code.command('Welcome: Open Walkthrough...');
  await page.locator('.quick-input-box input').fill('AsciiLaser');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'AsciiLaser' }).click();
  const walkthrough = page.locator('.gettingStartedContainer');
  await walkthrough.locator('.monaco-button', { hasText: 'Open an Example' }).click();
  await code.editor.locator('.codelens-decoration', { hasText: '▶ Run' }).waitFor();
  await walkthrough.getByText('Watch the beams').click();
  await walkthrough.locator('.monaco-button', { hasText: 'Show the Board View' }).click();

  async function areSideBySide(): Promise<void> {
    const frame = page.frameLocator('iframe.webview[src*="extensionId=asciilaser"]');
    await frame.frameLocator('#active-frame').locator('#output', { hasText: '6' }).waitFor();
    await code.editor.locator('.codelens-decoration', { hasText: '▶ Run' }).waitFor();
    await page.locator('.tab.active', { hasText: 'Board: Untitled' }).waitFor();
  }
  await areSideBySide();
  await code.screenshot('walkthrough');
  await Promise.all([page.waitForEvent('load'), code.command('Developer: Reload Window')]);
  await areSideBySide();
  await code.screenshot('reloaded');
});
