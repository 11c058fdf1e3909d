/** The board view in real VS Code. */

import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { FrameLocator, Page } from 'playwright-core';
import { example, VSCode, withoutTests } from './vscode';

const MARKUP = '<img src=x><b>bold</b>';

let code: VSCode;
let page: Page;
let view: FrameLocator;
const complaints: string[] = [];

before(async () => {
  code = await VSCode.start({
    files: {
      // The 7 is in the middle of the board, and a tab puts its cell and its character apart.
      'seven.al': '{>\t7>  $\n',
      'cat.al': withoutTests(example('cat.al')),
      'factorial.al': example('factorial.al'),
      'switch.al': example('switch.al'),
    },
    // Thin lines then have pixels of their full colour.
    deviceScaleFactor: 2,
  });
  page = code.page;
  view = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  page.on('pageerror', ({ stack = '' }) => stack.includes('board.js') && complaints.push(stack));
});

after(() => code.close());

function reads(id: string, text: string | RegExp): Promise<void> {
  const hasText = typeof text === 'string' ? new RegExp(`^${text}$`) : text;
  return view.locator(`#${id}`, { hasText }).waitFor({ state: 'attached' });
}

function press(name: string): Promise<void> {
  return view.getByRole('button', { name, exact: true }).click();
}

async function open(name: string): Promise<void> {
  await code.command('View: Focus First Editor Group');
  await code.open(name);
  await page.locator('.tab', { hasText: `Board: ${name}` }).waitFor();
}

function selected(place: string): Promise<void> {
  return page.locator('.statusbar', { hasText: `${place} (1 selected)` }).waitFor();
}

/** Waits until the canvas does, or does not, show the full colour of a theme variable. */
function shows(variable: string, expected: boolean): Promise<void> {
  return view.locator('#board').evaluate(
    async (canvas: HTMLCanvasElement, { variable, expected }) => {
      const isShown = () => {
        const hex = getComputedStyle(canvas).getPropertyValue(variable);
        const colour = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
        const image = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height);
        return image?.data.some(
          (_, at, data) => at % 4 === 0 && colour.every((part, i) => data[at + i] === part),
        );
      };
      const deadline = performance.now() + 30_000;
      while (isShown() !== expected) {
        if (performance.now() > deadline) throw new Error(`${variable} is not as expected`);
        await new Promise(requestAnimationFrame);
      }
    },
    { variable, expected },
  );
}

test('the board plays to the end by itself', async () => {
  await code.open('switch.al');
  await code.command('AsciiLaser: Show the Board View');
  await reads('state', 'Playing');
  await shows('--beam-0', true);
  await view.getByLabel('Speed').selectOption('30');
  await reads('state', 'Finished');
  await reads('tick', '42');
  assert.equal(await view.locator('#calls').isVisible(), false);
  assert.equal(await view.locator('#output').textContent(), '6\n25\n4\n9\n2\n1\n');
});

test('it goes back by slider, button and key, and takes output back', async () => {
  await view.getByLabel('Time').fill('14');
  await reads('tick', '14');
  await press('Step back');
  await reads('narration', /detects 5/);
  await shows('--current', true);
  await view.locator('#board').press('Home');
  await reads('tick', '0');
  await shows('--current', false);
  await shows('--beam-0', false);
  assert.equal(await view.locator('#output').textContent(), '');
  await view.locator('#board').press('.');
  await reads('tick', '1');
  await shows('--beam-0', true);
});

test('a click or Enter selects a cell in the text', async () => {
  await open('seven.al');
  await reads('output', /^7\s*$/);
  await view.locator('#board').click();
  await selected('Ln 1, Col 6');
  await view.locator('#status').hover();
  await view.locator('#board').press('ArrowRight');
  await reads('announcer', /line 1, column 1$/);
  for (const key of ['ArrowRight', 'Enter']) await view.locator('#board').press(key);
  await selected('Ln 1, Col 3');
});

test('it reloads while typing, and says what stops a program from running', async () => {
  await view.locator('#board').click();
  await selected('Ln 1, Col 6');
  await page.keyboard.type('x');
  await reads('state', 'Cannot run');
  await view.getByRole('button', { name: /^1:5: / }).click();
  await selected('Ln 1, Col 6');
  await page.keyboard.type('9');
  await reads('output', /^9\s*$/);
});

test('it takes input, and shows output as plain text', async () => {
  await open('cat.al');
  await view.getByLabel('Speed').selectOption('1000');
  await view.getByLabel('Input').fill(MARKUP);
  await reads('output', MARKUP);
  await view.getByLabel('Input').fill('');
});

test('one of the live calls can be chosen', async () => {
  await open('factorial.al');
  await reads('length', / 212$/);
  await view.getByLabel('Time').fill('150');
  await reads('narration', /passes 5040.*calls fact\(0\)/);
  await view.getByRole('radio', { name: 'fact(7)' }).first().check();
  await reads('narration', 'passes 5040');
});

test('it follows the debugger, and drives it', async () => {
  await open('switch.al');
  await code.command('AsciiLaser: Debug from the First Tick');
  await reads('state', 'Debugger paused');
  await reads('tick', '0');
  await page.locator('.debug-toolbar .codicon-debug-step-into').click();
  await reads('tick', '1');
  await press('Step');
  await reads('tick', '2');
  await shows('--beam-0', true);
  await press('Step back');
  await reads('tick', '1');
  await press('Play');
  await reads('state', 'The program has ended');
  await press('Play');
  await reads('state', 'Finished');
});

test('the page runs no script but its own, and that one has not failed', async () => {
  const policy = view.locator('meta[http-equiv="Content-Security-Policy"]');
  const content = (await policy.getAttribute('content')) ?? '';
  assert.match(content, /^default-src 'none'; script-src 'nonce-[\w-]+';/);
  assert.doesNotMatch(content, /unsafe/);
  assert.deepEqual(complaints, []);
});
