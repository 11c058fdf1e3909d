/** Starting, stopping and restarting programs in real VS Code. */

import assert from 'node:assert/strict';
import { after, afterEach, before, test } from 'node:test';
import type { Page } from 'playwright-core';
import { example, VSCode } from './vscode';

let code: VSCode;
let page: Page;

before(async () => {
  code = await VSCode.start({
    files: {
      'wide.al': `{>${' '.repeat(197)}4>  i>  $\n`,
      'faulty.al': example('faulty.al'),
      'exit.al': '{> 3> }\n',
      'read.al': '{> _> _> $\n',
      'endless.dots': '/-.-$"again"-\\\n\\------------/\n',
      'count.lsr': '0>)ro\\\n \\   /\n',
    },
  });
  page = code.page;
});

afterEach(async () => {
  if (await toolbar().isVisible()) await stop();
});

after(() => code.close());

const toolbar = () => page.locator('.debug-toolbar');
const variable = (text: string) => page.locator('.debug-variables').getByText(text).first();

async function stop(): Promise<void> {
  await toolbar().locator('.codicon-debug-stop').click();
  await toolbar().waitFor({ state: 'hidden' });
}

/** VS Code shows the cursor's element wherever it is, so only its place tells. */
async function cursorIsInView(): Promise<void> {
  await page.waitForFunction(() => {
    const box = (name: string) =>
      document.querySelector(`.editor-instance ${name}`)?.getBoundingClientRect() ?? new DOMRect();
    const [cursor, view] = [box('.cursor'), box('.editor-scrollable')];
    return cursor.left > view.left && cursor.right < view.right;
  });
}

test('a stop far to the right has the cursor and the view on its cell', async () => {
  await code.open('wide.al');
  await code.goTo(1, 200);
  await page.keyboard.press('Shift+F9');
  await code.goTo(1, 2);
  await page.keyboard.press('F5');
  await variable('4 at 1:200').waitFor();
  await code.cursorIsAt(1, 200);
  await cursorIsInView();
  await code.screenshot('far-stop');

  await page.keyboard.press('F11');
  await code.cursorIsAt(1, 204);
  await code.goTo(1, 1);
  await code.cursorIsAt(1, 1);
  await page.locator('.debug-call-stack').getByText('wide.al').click();
  await code.cursorIsAt(1, 204);
  await cursorIsInView();

  await toolbar().locator('.codicon-debug-step-back').click();
  await code.cursorIsAt(1, 200);
  await code.command('View: Focus First Editor Group');
  await page.keyboard.press('Shift+F9');
  // With no breakpoint left, and no new one, it runs to the end.
  await toolbar().locator('.codicon-debug-restart').click();
  await code.leaveEndedRun();
});

test('the box of the active cell does not hide an underscore', async () => {
  await code.open('read.al');
  await page.keyboard.press('F5');
  await variable('_ at 1:4').waitFor();
  await code.cursorIsAt(1, 4);
  await page.waitForFunction(() =>
    [...document.querySelectorAll('.editor-instance .view-overlays .cdr')]
      .map((each) => getComputedStyle(each))
      .some((style) => style.outlineStyle === 'solid' && style.outlineOffset === '1px'),
  );
  assert.equal(
    await code.editor
      .locator('.view-line span span', { hasText: '_' })
      .first()
      .evaluate((each) => getComputedStyle(each).fontWeight),
    '700',
  );
  await code.screenshot('underscore');
});

test('Restart takes the new text of an untitled buffer, and its moved breakpoint', async () => {
  await code.command('AsciiLaser: Open an Example');
  await page.locator('.quick-input-list .monaco-list-row', { hasText: 'hello.al' }).click();
  await code.editor.getByText('prints "Hello').waitFor();
  await page.keyboard.press('Control+A');
  await page.keyboard.type('{> 7> $');
  await page.keyboard.press('Shift+F9');
  await page.keyboard.press('F5');
  await variable('$ at 1:7').waitFor();
  await code.cursorIsAt(1, 7);

  await code.goTo(1, 6);
  await page.keyboard.type(' i>');
  await toolbar().locator('.codicon-debug-restart').click();
  await variable('$ at 1:10').waitFor();
  await code.screenshot('restart');
  await page.keyboard.press('F5');
  await page.locator('.repl').getByText('8', { exact: true }).waitFor();
  await code.leaveEndedRun();
});

test('F5 on a faulty program goes to its first error', async () => {
  await code.open('faulty.al');
  await page.keyboard.press('F5');
  const toast = page.locator('.notification-toast', { hasText: /faulty\.al:5:\d+: .*sqaure/ });
  await toast.waitFor();
  await code.cursorIsAt(5, 8);
  await toast.getByRole('button', { name: 'Show Problems' }).hover();
  await code.screenshot('first-error');
  assert.equal(await page.locator('.monaco-dialog-box').count(), 0);
  await toast.getByRole('button', { name: 'Show Problems' }).click();
  await page.locator('.markers-panel').getByText('sqaure').first().waitFor();
});

test('an exit status is shown in the terminal and nowhere else', async () => {
  const terminal = page.locator('.xterm-rows:visible');
  await code.open('exit.al');
  await page.keyboard.press('Control+F5');
  await terminal.getByText('Ended with status 3').waitFor();
  await code.screenshot('status');
  await page.keyboard.press('Enter');
  await terminal.waitFor({ state: 'detached' });

  await code.open('endless.dots');
  await page.keyboard.press('Control+F5');
  await terminal.getByText('again').first().waitFor();
  await page.keyboard.press('Control+C');
  await terminal.getByText('Ended with status 130').waitFor();
  await page.keyboard.press('Enter');
  await terminal.waitFor({ state: 'detached' });

  await code.command('Notifications: Show Notifications');
  await page.locator('.notifications-center.visible').waitFor();
  assert.equal(await page.getByText('terminal process').count(), 0);
  await page.keyboard.press('Escape');
});

test('a program that prints for ever can be paused and stopped', async () => {
  await code.open('count.lsr');
  await page.keyboard.press('F5');
  await toolbar().waitFor();
  await code.command('Debug Console: Focus on Debug Console View');
  await page.locator('.repl').getByText(/\d{4}/).first().waitFor();
  await toolbar().locator('.codicon-debug-pause').click();
  await page.locator('.debug-call-stack').getByText('count.lsr').waitFor();
  await code.screenshot('paused');
  await toolbar().locator('.codicon-debug-continue').click();
  await toolbar().locator('.codicon-debug-pause').waitFor();
  await stop();
});
