/** How the playground feels: loading, checking and stopping. docs/performance.md has the method. */

import * as fs from 'node:fs';
import { ENDLESS, LONG_TICK } from './programs';
import { linkTo, Site, type Visit } from './site';

const VISITS = 5;
const EDITS = 40;
const STOPS = 5;
const TYPING_PAUSE_MS = 150;
const MARKS = ['program shown', 'runner ready', 'server ready'];
const PRIMES = fs.readFileSync('../examples/primes.al', 'utf8');
const LINE = { offline: false, latency: 30, downloadThroughput: 50e6 / 8, uploadThroughput: -1 };

function report(what: string, times: number[]): void {
  const sorted = times.toSorted((first, second) => first - second).map(Math.round);
  const median = `${sorted[sorted.length >> 1]} ms`;
  console.log(`${what.padEnd(52)}${median.padStart(9)}   slowest ${sorted.at(-1)} ms`);
}

async function marksOf(visit: Visit): Promise<number[]> {
  await visit.ready();
  return visit.page.evaluate(
    (names) => names.map((name) => performance.getEntriesByName(name)[0]?.startTime ?? Number.NaN),
    MARKS,
  );
}

async function loading(site: Site): Promise<void> {
  const [first, later]: [number[][], number[][]] = [[], []];
  for (let count = 0; count < VISITS; count++) {
    const visit = await site.blankVisit();
    const network = await visit.page.context().newCDPSession(visit.page);
    await network.send('Network.emulateNetworkConditions', LINE);
    await visit.page.goto(site.url);
    first.push(await marksOf(visit));
    await visit.page.evaluate(() => navigator.serviceWorker.ready);
    await visit.page.reload();
    later.push(await marksOf(visit));
    await visit.leave();
  }
  for (const [kind, visits] of Object.entries({ 'first visit at 50 Mbit/s': first, later })) {
    for (const [index, mark] of MARKS.entries()) {
      report(
        `${kind}: ${mark}`,
        visits.map((marks) => marks[index] ?? Number.NaN),
      );
    }
  }
}

/** From a key press to the new list of problems, as a stray character comes and goes. */
async function editing(visit: Visit, what: string, program: string): Promise<void> {
  const { page } = visit;
  await visit.open({ program });
  await visit.sees('#testsBadge', /passing|undecided/);
  await visit.editor.focus();
  await page.keyboard.press('Control+End');
  const times = [];
  for (let count = 0; count < EDITS; count++) {
    await page.waitForTimeout(TYPING_PAUSE_MS);
    const watch = await page.evaluateHandle(() => ({
      elapsed: new Promise<number>((resolve) => {
        const onKey = ({ timeStamp }: Event) => {
          const observer = new MutationObserver(() => resolve(performance.now() - timeStamp));
          observer.observe(document.getElementById('problems') as Node, { childList: true });
        };
        addEventListener('keydown', onKey, { once: true, capture: true });
      }),
    }));
    await page.keyboard.press(count % 2 ? 'Backspace' : 'x');
    times.push(await watch.evaluate(({ elapsed }) => elapsed));
  }
  report(`edit to diagnostics, ${what}`, times);
}

async function stopping(visit: Visit, what: string, work: object): Promise<void> {
  const times = [];
  for (let count = 0; count < STOPS; count++) {
    await visit.open(work);
    await visit.button('Run').click();
    await visit.button('Stop').waitFor();
    await visit.page.waitForTimeout(1000);
    const start = performance.now();
    await visit.button('Stop').click();
    await visit.sees(visit.board('#state'), 'Paused');
    times.push(performance.now() - start);
  }
  report(`Stop, ${what}`, times);
}

function copiesOfPrimes(count: number): string {
  const renamed = (index: string) =>
    PRIMES.replaceAll('prime', `p${index.padStart(4, '0')}`).replaceAll(
      'divisor',
      `d${index.padStart(6, '0')}`,
    );
  return Array.from({ length: count }, (_, index) => renamed(String(index))).join('');
}

const site = await Site.start();
try {
  await loading(site);
  const visit = await site.visit(linkTo({}), { reducedMotion: 'reduce' });
  await visit.ready();
  await editing(visit, 'primes.al', PRIMES);
  await editing(visit, '2,000 blocks', copiesOfPrimes(15));
  await stopping(visit, 'an endless loop', { program: ENDLESS });
  await stopping(visit, 'in a tick that takes minutes', {
    language: 'asciidots',
    program: LONG_TICK,
  });
} finally {
  await site.close();
}
