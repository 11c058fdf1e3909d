/** Under the board, what `al run` would write to stderr, such as a line of input that was skipped. */

import type { Board } from '../board';
import { element, make, message } from '../dom';
import type { Runner } from '../python/runner';

export function connectRunWarnings(board: Board, runner: Runner): void {
  const list = element('runWarnings');
  let asking = new AbortController();
  board.started.listen(async (run) => {
    asking.abort();
    asking = new AbortController();
    // The board itself says why a run has failed.
    const warnings = run
      ? await runner.request<string[]>('warnings', run, { signal: asking.signal }).catch(() => [])
      : [];
    list.replaceChildren(...warnings.map((each) => make('p', {}, message(each))));
  });
}
