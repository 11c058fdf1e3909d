/**
 * Making whole rows into comments and back. It knows nothing of VS Code.
 *
 * A mark overwrites the blanks before a row's text. Where there are too few, the mark and a space
 * go in front of the row. Either way, taking the mark off puts each cell back in its column.
 */

interface Marks {
  open: string;
  close?: string;
  /** The mark counts only in the first column. */
  isAtEdge?: boolean;
}

export interface Splice {
  row: number;
  start: number;
  end: number;
  text: string;
}

type RowSplice = Omit<Splice, 'row'>;

const MARKS: Record<string, Marks> = {
  asciilaser: { open: '[', close: ']' },
  asciidots: { open: '``' },
  laserlang: { open: '#', isAtEdge: true },
};

/** Throws the reason if the rows cannot be toggled without harm to the others. */
export function toggleComments(language: string, lines: string[], rows: number[]): Splice[] {
  const marks = MARKS[language];
  if (!marks) throw new Error('This language has no comments.');
  const chosen = rows
    .map((row) => ({ row, line: lines[row] ?? '' }))
    .filter(({ line }) => line.trim());
  const tangled = tangledRows(lines, marks);
  const refused = chosen.find(({ row }) => tangled.has(row));
  if (refused) {
    throw new Error(
      `Row ${refused.row + 1} has a comment that does not end with it, and comments do not nest.`,
    );
  }
  const toggle = chosen.every(({ line }) => isComment(line, marks)) ? uncomment : comment;
  return chosen.flatMap(({ row, line }) => toggle(line, marks).map((each) => ({ row, ...each })));
}

/** The rows with a comment that closes before the row's end, or that spans several rows. */
function tangledRows(lines: string[], { open, close }: Marks): Set<number> {
  const tangled = new Set<number>();
  if (!close) return tangled;
  let isOpen = false;
  lines.forEach((line, row) => {
    const wasOpen = isOpen;
    const [opened, closed] = [line.lastIndexOf(open), line.lastIndexOf(close)];
    if (opened !== closed) isOpen = opened > closed;
    if (wasOpen || isOpen || line.trimEnd().slice(0, -1).includes(close)) tangled.add(row);
  });
  return tangled;
}

function isComment(line: string, { open, isAtEdge }: Marks): boolean {
  return (isAtEdge ? line : line.trimStart()).startsWith(open);
}

function comment(line: string, { open, close, isAtEdge }: Marks): RowSplice[] {
  const indent = line.search(/\S/);
  const hasRoom = !isAtEdge && line.slice(0, indent).endsWith(' '.repeat(open.length));
  const opening = hasRoom
    ? { start: indent - open.length, end: indent, text: open }
    : { start: 0, end: 0, text: `${open} ` };
  // A comment at the row's end lends its closing mark.
  if (!close || line.includes(open)) return [opening];
  const end = line.trimEnd().length;
  return [opening, { start: end, end, text: hasRoom ? close : ` ${close}` }];
}

function uncomment(line: string, { open, close }: Marks): RowSplice[] {
  const start = line.indexOf(open);
  const opening = line.startsWith(`${open} `)
    ? { start, end: open.length + 1, text: '' }
    : { start, end: start + open.length, text: ' '.repeat(open.length) };
  if (!close || line.includes(open, opening.end)) return [opening];
  const closed = line.lastIndexOf(close);
  const textEnd = Math.max(opening.end, line.slice(0, closed).trimEnd().length);
  return [opening, { start: textEnd, end: closed + close.length, text: '' }];
}
