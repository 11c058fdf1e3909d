import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sharedVisit } from './fixtures';
import { COUNTDOWN, ENDLESS, LONG_TICK, NEXT_CODE } from './programs';

// The board then waits to be started, instead of playing by itself.
const visit = await sharedVisit({ reducedMotion: 'reduce' });

const tick = async () => Number((await visit.board('#tick').innerText()).replaceAll(',', ''));

test('a run takes its input, and steps back from the end', async () => {
  await visit.open({ program: NEXT_CODE });
  await visit.board('#stdin').fill('a');
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), '98');
  await visit.sees(visit.board('#state'), 'Finished');
  await visit.board('#back').click();
  await visit.sees(visit.board('#tick'), /^3$/);
  assert.equal(await visit.board('#output').innerText(), '');
  await visit.board('#time').fill('2');
  await visit.sees(visit.board('#narration'), 'reads 97');
});

test("a function's test does not take the place of the main board", async () => {
  await visit.open({ program: '{> 3> $\n\n/f\\\n v\n\\f/\n[al: test f(7) -> 7]' });
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), '3');
  assert.ok(await visit.board('#stdin').isEditable());
});

test('an endless loop leaves the editor at work, and stops', async () => {
  await visit.open({ program: ENDLESS });
  await visit.button('Run').click();
  await visit.sees(visit.board('#tick'), /\d,\d{3},\d{3}/);
  await visit.editor.getByText('i', { exact: true }).hover();
  await visit.sees('.cm-lsp-hover-tooltip', '1');
  await visit.button('Stop').click();
  await visit.sees(visit.board('#state'), 'Paused');
  const stoppedAt = await tick();
  await visit.board('#back').click();
  await visit.sees(visit.board('#tick'), (stoppedAt - 1).toLocaleString('en'));
  await visit.button('Run').waitFor();
});

test('a tick that takes very long is stopped too, and the next program runs', async () => {
  await visit.open({ language: 'asciidots', program: LONG_TICK });
  // A Stop that comes before the long tick needs no new worker, so it is tried until one does.
  for (let tries = 0, replacement: unknown; !replacement; tries++) {
    assert.ok(tries < 4, 'the worker was never replaced');
    const waiting = visit.page.waitForEvent('worker', { timeout: 5000 }).catch(() => undefined);
    await visit.button('Run').click();
    await visit.button('Stop').click();
    await visit.button('Run').waitFor();
    replacement = await waiting;
  }
  await visit.open({ program: COUNTDOWN });
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), /3\s+2\s+1/);
});

test('a cell breakpoint stops the run, and a blank cell takes none', async () => {
  await visit.open({ program: COUNTDOWN });
  await visit.editor.focus();
  for (const key of ['ArrowDown', 'Home', 'Home', 'F9']) await visit.page.keyboard.press(key);
  await visit.page.locator('.notice.problem').waitFor();
  for (const key of ['Control+Home', 'End', 'ArrowLeft', 'F9', 'Control+Enter']) {
    await visit.page.keyboard.press(key);
  }
  await visit.sees(visit.board('#state'), 'At a breakpoint');
  assert.equal(await visit.board('#output').innerText(), '');
  await visit.page.keyboard.press('Control+Enter');
  await visit.sees(visit.board('#output'), '3');
});

/** The marks in the text, as `row:column symbol`. */
function breakpointMarks(): Promise<string[]> {
  return visit.editor.evaluate((content) =>
    [...content.querySelectorAll('.cm-line')].flatMap((line, row) =>
      [...line.querySelectorAll('.al-breakpoint')].map((mark) => {
        const earlier = document.createRange();
        earlier.setStart(line, 0);
        earlier.setEndBefore(mark);
        return `${row + 1}:${earlier.toString().length + 1} ${mark.textContent}`;
      }),
    ),
  );
}

test('a breakpoint is marked in the text, and follows its cell until that is gone', async () => {
  await visit.open({ program: '{> 7> v\n\n      i> $' });
  await visit.sees('.al-hint', '8');
  const lastCell = () => visit.editor.getByText('$', { exact: true }).boundingBox();
  const unmarked = await lastCell();
  await visit.editor.focus();
  await visit.press('Control+End', ...Array(4).fill('ArrowLeft'), 'F9');
  await visit.sees('.al-breakpoint', 'i');
  assert.deepEqual(await lastCell(), unmarked);

  await visit.press('Control+Home', 'Enter');
  assert.deepEqual(await breakpointMarks(), ['4:7 i']);
  await visit.press('ArrowRight', 'ArrowRight', 'Control+.');
  await visit.button('Insert a column to the left').click();
  await visit.hasProgram('\n{>  7> v\n\n       i> $');
  assert.deepEqual(await breakpointMarks(), ['4:8 i']);
  await visit.press('ArrowDown', 'Control+.');
  await visit.button('Insert a row above').click();
  await visit.hasProgram('\n{>  7> v\n\n\n       i> $');
  assert.deepEqual(await breakpointMarks(), ['5:8 i']);
  await visit.press('Control+.');
  await visit.button('Delete this row').click();
  await visit.hasProgram('\n{>  7> v\n\n       i> $');
  assert.deepEqual(await breakpointMarks(), ['4:8 i']);

  await visit.press('Control+End', ...Array(4).fill('ArrowLeft'), 'Alt+d', 'd');
  await visit.sees('.al-breakpoint', 'd');
  await visit.press('Control+Enter');
  await visit.sees(visit.board('#state'), 'At a breakpoint');
  await visit.press('ArrowLeft', 'Delete');
  await visit.page.locator('.al-breakpoint').waitFor({ state: 'detached' });
});

test('a breakpoint follows an edit that comes before the runner has confirmed it', async () => {
  await visit.open({ program: '{> 7> $' });
  await visit.editor.focus();
  await visit.press('End', 'ArrowLeft', 'F9', 'Home', 'Enter');
  await visit.sees('.al-breakpoint', '$');
  await visit.press('End', 'ArrowLeft', 'F9');
  await visit.page.locator('.al-breakpoint').waitFor({ state: 'detached' });
});

test('a skipped line of input is reported, until the input is mended', async () => {
  await visit.open({ program: '[al: classic]\n{> _> $', stdin: '-5' });
  await visit.sees('#runWarnings', /-5.* is not a whole number/);
  await visit.board('#stdin').fill('5');
  await visit.page.locator('#runWarnings').waitFor({ state: 'hidden' });
});

test('a click on the output shows where it came from, and a node goes to its tick', async () => {
  await visit.open({ program: NEXT_CODE, stdin: 'a' });
  await visit.button('Run').click();
  await visit.sees(visit.board('#output'), '98');
  await visit.board('#output').click({ position: { x: 3, y: 8 } });
  await visit.page
    .locator('#why')
    .getByRole('button', { name: /read 97 from the input/ })
    .click();
  await visit.sees(visit.board('#tick'), /^1$/);
});

test("a run-time error is named, and Laser's stacks are shown", async () => {
  await visit.open({ program: '{> 0> :> n> $' });
  await visit.button('Run').click();
  await visit.sees(visit.board('#problem'), /zero/);
  await visit.open({ language: 'laser', program: '789#' });
  await visit.sees(visit.board('#length'), '/ 4');
  await visit.board('#time').fill('3');
  await visit.sees(visit.board('#memory'), /7\s*8\s*9/);
});

test('the board is saved as a PNG and the run as a GIF', async () => {
  await visit.open({ program: COUNTDOWN });
  await visit.sees(visit.board('#length'), /\/ \d\d$/);
  for (const [kind, signature] of [
    ['PNG', '\x89PNG'],
    ['GIF', 'GIF89a'],
  ] as const) {
    await visit.button('Share').click();
    const { name, bytes } = await visit.download(() => visit.button(`Save a ${kind}`).click());
    assert.match(name, new RegExp(`^work-\\d+\\.${kind.toLowerCase()}$`));
    assert.ok(bytes.toString('latin1').startsWith(signature));
    const frames = await visit.page.evaluate(
      async ({ data, type }) => {
        const decoder = new ImageDecoder({ data: Uint8Array.from(data), type });
        await Promise.all([decoder.completed, decoder.tracks.ready]);
        return decoder.tracks.selectedTrack?.frameCount ?? 0;
      },
      { data: [...bytes], type: `image/${kind.toLowerCase()}` },
    );
    assert.ok(kind === 'PNG' ? frames === 1 : frames > 20, `${frames} frames`);
  }
});
