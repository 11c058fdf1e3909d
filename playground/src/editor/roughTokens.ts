/** Colouring by a language's patterns, which needs no Python. */

import type { Language } from '../catalogue';

export interface RoughToken {
  from: number;
  to: number;
  kind: string;
}

/** The tokens of each line in turn. */
export function* roughTokens({ patterns }: Language, lines: Iterable<string>) {
  // The patterns are TextMate's, in which `\A` is the start of the text.
  const sources = patterns.map(({ match }, index) => `(?<p${index}>${match.replace('\\A', '^')})`);
  const start = new RegExp(sources.join('|'), 'g');
  let open: { kind: string; end: RegExp } | undefined;
  for (const line of lines) {
    const tokens: RoughToken[] = [];
    for (let at = 0; at < line.length; ) {
      const sought = open?.end ?? start;
      sought.lastIndex = at;
      const match = sought.exec(line);
      const to = match ? Math.max(sought.lastIndex, at + 1) : line.length;
      if (open) {
        tokens.push({ from: at, to, kind: open.kind });
        if (match) open = undefined;
      } else if (match) {
        const { kind = '', end = '' } =
          patterns.find((_, index) => match.groups?.[`p${index}`] !== undefined) ?? {};
        tokens.push({ from: match.index, to, kind });
        if (end) open = { kind, end: new RegExp(end, 'g') };
      }
      at = to;
    }
    yield tokens;
  }
}
