/** The board view in real VS Code. */

import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as path from 'node:path';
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
      'fizzbuzz.al': example('fizzbuzz.al'),
      'endless.al': '{> > i> v\n   ^    <\n',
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

async function tickShown(): Promise<number> {
  return Number((await view.locator('#tick').textContent())?.replaceAll(',', ''));
}

/** Accepts the save dialog's suggestion, and has the browser decode what is saved. */
async function saved(name: string, type: string) {
  const field = page.locator('.quick-input-box input');
  await page.waitForFunction(
    (name) =>
      document.querySelector<HTMLInputElement>('.quick-input-box input')?.value.endsWith(name),
    `/boards/${name}`,
  );
  await field.press('Enter');
  await page.getByRole('treeitem', { name, exact: true }).waitFor();
  const bytes = fs.readFileSync(path.join(code.workspace, name));
  const decoded = await page.evaluate(
    async ({ base64, type }) => {
      const data = Uint8Array.from(atob(base64), (each) => each.charCodeAt(0));
      const decoder = new ImageDecoder({ data, type });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const { frameCount = 0, repetitionCount } = decoder.tracks.selectedTrack ?? {};
      const { image } = await decoder.decode({ frameIndex: frameCount - 1 });
      const { displayWidth: width, displayHeight: height, duration } = image;
      const ctx = new OffscreenCanvas(width, height).getContext('2d');
      ctx?.drawImage(image, 0, 0);
      const colours = new Set(
        new Uint32Array(ctx?.getImageData(0, 0, width, height).data.buffer ?? []),
      );
      return { width, height, frameCount, repetitionCount, duration, colours: colours.size };
    },
    { base64: bytes.toString('base64'), type },
  );
  assert.ok(decoded.colours > 50);
  return { ...decoded, size: bytes.length };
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

test('a race gets to the end at any speed, and can be stepped back from there', async () => {
  await view.getByLabel('Speed').selectOption('1');
  await open('fizzbuzz.al');
  await press('Run to the end');
  await reads('state', 'Finished');
  await reads('output', /^1\n2\nFizz\n.*\nBuzz\n$/s);
  const end = await tickShown();
  await press('Step back');
  await reads('tick', (end - 1).toLocaleString('en'));
});

test('Pause stops the race of an endless loop', async () => {
  await open('endless.al');
  await reads('output', '');
  await view.locator('#board').press('r');
  await reads('state', 'Running');
  await reads('tick', /,\d{3},\d{3}$/);
  await press('Pause');
  await reads('state', 'Paused');
  const stop = await tickShown();
  await press('Step back');
  await reads('tick', (stop - 1).toLocaleString('en'));
  await view.getByLabel('Time').fill('500000');
  await reads('tick', '500,000');
});

test('a GIF from far out says what it leaves out', async () => {
  await press('Save the run as a GIF');
  await press('Cancel');
  await view.locator('#making').waitFor({ state: 'hidden' });
  await press('Save the run as a GIF');
  await saved('endless.gif', 'image/gif');
  await reads('note', /only ticks 500,000 to 500,240 of/);
  await press('Close');
});

test('racing and playing both stop at a breakpoint', async () => {
  await open('seven.al');
  await press('Run to the end');
  await reads('state', 'Finished');
  await view.locator('#board').click({ modifiers: ['Shift'] });
  await page.locator('.codicon-debug-breakpoint').first().waitFor();
  for (const button of ['Run to the end', 'Play']) {
    await press(button);
    await reads('state', 'At a breakpoint');
    await reads('tick', '1');
    await press('Run to the end');
    await reads('state', 'Finished');
  }
  await code.command('Remove All Breakpoints');
  await view.getByLabel('Speed').selectOption('1000');
});

test('the whole board is saved as a PNG, and the run as a GIF', async () => {
  await open('switch.al');
  await reads('state', 'Finished');
  for (let times = 0; times < 3; times++) await press('Zoom in');
  await press('Save the board as a PNG');
  const png = await saved('switch.png', 'image/png');
  assert.deepEqual([png.width, png.height], [2096, 688]);
  await code.command('AsciiLaser: Export the Run as a GIF');
  const gif = await saved('switch.gif', 'image/gif');
  assert.ok(gif.frameCount > 3 * 42 && gif.size < 1e6);
  assert.deepEqual([gif.repetitionCount, gif.duration], [Number.POSITIVE_INFINITY, 2.4e6]);
  await press('Fit the board');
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
  await press('Step back');
  await reads('state', 'Debugger paused');
  await press('Run to the end');
  await reads('state', 'The program has ended');
  await press('Play');
  await reads('state', 'Finished');
});

test('the command for a picture opens the view', async () => {
  await page.locator('.tab', { hasText: 'Board: ' }).click({ button: 'middle' });
  await code.open('factorial.al');
  await code.command('AsciiLaser: Export the Board as a PNG');
  await saved('factorial.png', 'image/png');
});

test('the page runs no script but its own, and that one has not failed', async () => {
  const policy = view.locator('meta[http-equiv="Content-Security-Policy"]');
  const content = (await policy.getAttribute('content')) ?? '';
  assert.match(content, /^default-src 'none'; script-src 'nonce-[\w-]+';/);
  assert.doesNotMatch(content, /unsafe/);
  assert.deepEqual(complaints, []);
});
