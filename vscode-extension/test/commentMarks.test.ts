import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toggleComments } from '../src/drawing/commentMarks';

function toggled(language: string, lines: string[], rows = [...lines.keys()]): string[] {
  const result = [...lines];
  for (const { row, start, end, text } of toggleComments(language, lines, rows).reverse()) {
    result[row] = `${result[row]?.slice(0, start)}${text}${result[row]?.slice(end)}`;
  }
  return result;
}

const ROWS = [
  ['asciilaser', '   $  <', '  [$  <]'],
  ['asciilaser', ' >  v', '[>  v]'],
  ['asciilaser', '{> 7> $', '[ {> 7> $ ]'],
  ['asciilaser', '\t$', '[ \t$ ]'],
  ['asciilaser', '  $ [ prints ]', ' [$ [ prints ]'],
  ['asciidots', '    \\-$#', '  ``\\-$#'],
  ['asciidots', ' .-$# `why`', '``  .-$# `why`'],
  ['laserlang', '   #  /', '#    #  /'],
] as const;

for (const [language, row, comment] of ROWS) {
  test(`${language}: ${JSON.stringify(row)} becomes a comment, and comes back in place`, () => {
    assert.deepEqual(toggled(language, [row]), [comment]);
    assert.deepEqual(toggled(language, [comment]), [row]);
  });
}

test('comments among the chosen rows are still comments afterwards', () => {
  const rows = ['[ seven ]', '', '{> 7> $'];
  const comments = toggled('asciilaser', rows);
  assert.deepEqual(comments, ['[ [ seven ]', '', '[ {> 7> $ ]']);
  assert.deepEqual(toggled('asciilaser', comments), rows);
});

test('what would spill onto other cells is refused', () => {
  assert.throws(() => toggled('asciilaser', ['{> [ on ] $']), /Row 1 .* do not nest/);
  assert.throws(() => toggled('asciilaser', ['[ one', 'two', ']'], [1]), /Row 2/);
  assert.throws(() => toggled('laser', ['7#']), /no comments/);
});
