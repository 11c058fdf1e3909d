/** The built site in real Chromium, from a plain file host under a sub-path on loopback. */

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as path from 'node:path';
import { deflateSync } from 'node:zlib';
import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  type Locator,
  type Page,
} from 'playwright-core';
import type { Work } from '../src/work/work';

const SUB_PATH = '/some/where/';
// It knows no type for WebAssembly, and sends no other header.
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const TIMEOUT_MS = Number(process.env.TIMEOUT_MS ?? 90_000);

export class Site {
  /** While it is set, the large downloads wait for it. */
  holdsPythonUntil: Promise<unknown> | undefined;
  isDown = false;

  private readonly server: Server = createServer(async ({ url = '', socket }, response) => {
    if (this.isDown) return void socket.destroy();
    const name = new URL(url, this.url).pathname.replace(SUB_PATH, '') || 'index.html';
    const file = path.join('dist', name);
    if (!url.startsWith(SUB_PATH) || !fs.existsSync(file))
      return void response.writeHead(404).end();
    if (/\.(wasm|zip)$/.test(name)) await this.holdsPythonUntil;
    response.setHeader('Content-Type', TYPES[path.extname(name)] ?? 'application/octet-stream');
    response.end(fs.readFileSync(file));
  });

  private constructor(private readonly browser: Browser) {}

  static async start(): Promise<Site> {
    const executablePath =
      process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
    const site = new Site(
      await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }),
    );
    await new Promise<void>((resolve) => site.server.listen(0, '127.0.0.1', resolve));
    return site;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${SUB_PATH}`;
  }

  async visit(fragment = '', options: BrowserContextOptions = {}): Promise<Visit> {
    const visit = await this.blankVisit(options);
    await visit.page.goto(this.url + fragment, { waitUntil: 'domcontentloaded' });
    return visit;
  }

  /** An empty tab in a fresh profile. */
  async blankVisit(options: BrowserContextOptions = {}): Promise<Visit> {
    const context = await this.browser.newContext({
      viewport: { width: 1400, height: 850 },
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    return new Visit(await context.newPage(), this.url);
  }

  async close(): Promise<void> {
    await this.browser.close();
    this.server.closeAllConnections();
    this.server.close();
  }
}

/** Made here without the site's code, as docs/playground.md describes it. */
export function linkTo(work: Partial<Work> | object): string {
  const json = JSON.stringify({ language: 'asciilaser', ...work });
  return `#v1.${deflateSync(json).toString('base64url')}`;
}

export class Visit {
  /** Errors, violations of the security policy, dialogs and requests to other hosts. */
  readonly mishaps: string[] = [];
  private loads = 0;

  constructor(
    readonly page: Page,
    private readonly home: string,
  ) {
    page.on('pageerror', (error) => this.mishaps.push(String(error)));
    page.on('console', (entry) => entry.type() === 'error' && this.mishaps.push(entry.text()));
    page.on('dialog', (dialog) => {
      this.mishaps.push(dialog.message());
      void dialog.dismiss();
    });
    page.context().on('request', (request) => {
      if (
        !request
          .url()
          .replace(/^blob:.*/, home)
          .startsWith(home)
      )
        this.mishaps.push(request.url());
    });
  }

  get editor(): Locator {
    return this.page.locator('.cm-content');
  }

  board(selector: string): Locator {
    return this.page.frameLocator('#board').locator(selector);
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true }).first();
  }

  async ready(): Promise<void> {
    await this.page.locator('#progress').waitFor({ state: 'hidden' });
    await this.page.locator('#loading').waitFor({ state: 'hidden' });
  }

  /** Follows a link without loading the page again. */
  async open(work: Partial<Work>): Promise<void> {
    const name = `work-${++this.loads}`;
    await this.page.goto(this.home + linkTo({ ...work, name }));
    await this.page.waitForFunction((wanted) => document.title.startsWith(`${wanted}.`), name);
  }

  async sees(place: Locator | string, text: string | RegExp): Promise<void> {
    const locator = typeof place === 'string' ? this.page.locator(place) : place;
    await locator.filter({ hasText: text }).first().waitFor();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** The editor's text, without live values. */
  program(): Promise<string> {
    return this.editor.evaluate((content) => {
      const copy = content.cloneNode(true) as Element;
      for (const extra of copy.querySelectorAll('.al-hint, .cm-placeholder')) extra.remove();
      return [...copy.querySelectorAll('.cm-line')].map((line) => line.textContent).join('\n');
    });
  }

  async hasProgram(wanted: string): Promise<void> {
    const deadline = Date.now() + TIMEOUT_MS / 4;
    while ((await this.program()) !== wanted && Date.now() < deadline) {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
    }
    assert.equal(await this.program(), wanted);
  }

  async download(start: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }

  async leave(): Promise<void> {
    await this.page.context().close();
    assert.deepEqual(this.mishaps, []);
  }
}
