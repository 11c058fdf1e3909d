/** The program's tests with their verdicts, and the way from a failure to its cause or repair. */

import type { Listing, ProgramTest } from '../../../vscode-extension/src/testing/protocol';
import type { Actions } from '../actions';
import { button, element, make, message } from '../dom';
import type { Connection } from '../editor/connection';
import { complain } from '../notices';
import type { Runner } from '../python/runner';
import type { Desk } from '../work/desk';
import { showBadge } from './tabs';

const MARKS = { passed: '✓', failed: '✗', undecided: '?' };
const NO_TESTS = 'No tests yet. Type some input under the board, and choose “Save as test” there.';

export class Tests {
  private tests: ProgramTest[] = [];
  private running = new AbortController();

  constructor(
    desk: Desk,
    connection: Connection,
    private readonly runner: Runner,
    private readonly actions: Actions,
  ) {
    const file = element<HTMLTextAreaElement>('testsText');
    const showFile = () => {
      element('testsFile').hidden =
        desk.language.hasComments && !desk.work.tests && !file.matches(':focus');
      if (file.value !== desk.work.tests) file.value = desk.work.tests;
      this.running.abort();
    };
    file.oninput = () => desk.change({ tests: file.value });
    desk.opened.listen(showFile);
    desk.changed.listen(showFile);
    connection.settled.listen(async () => {
      const listing = await connection.ask<Listing>('al/tests').catch(() => undefined);
      if (listing) this.show(listing.tests);
    });
  }

  private show(tests: ProgramTest[]): void {
    this.tests = tests;
    const count = (verdict: string) => tests.filter((test) => test.verdict === verdict).length;
    if (count('failed')) showBadge('tests', `${count('failed')} failing`, 'error');
    else if (count('undecided')) showBadge('tests', `${count('undecided')} undecided`);
    else showBadge('tests', tests.length ? `${tests.length} passing` : '', 'passed');
    const list = make('ul', { className: 'rows' }, ...tests.map((test) => this.row(test)));
    element('testList').replaceChildren(
      tests.length ? list : make('p', { className: 'quiet' }, NO_TESTS),
    );
  }

  private row(test: ProgramTest): HTMLElement {
    const { name, verdict, wrongByte, isMalformed } = test;
    const offer = (title: string, command: string, more = {}) =>
      button(
        title,
        () => this.actions.perform({ title, command, arguments: [{ test: name, ...more }] }),
        'fix',
      );
    const buttons = [
      verdict === 'undecided' && button('Run it to the end', () => this.run(test), 'fix'),
      wrongByte !== null && offer('Why?', 'al.why', { byte: wrongByte }),
      verdict !== 'passed' && !isMalformed && offer('Find a repair', 'al.findRepair'),
      verdict === 'failed' && !isMalformed && offer('Accept the actual output', 'al.acceptOutput'),
    ].filter((each) => each !== false);
    const mark = make(
      'span',
      { className: `mark ${verdict}`, role: 'img', ariaLabel: verdict },
      MARKS[verdict],
    );
    const title = make(
      'div',
      {},
      make('b', {}, name),
      ' ',
      make('span', { className: 'spelling' }, test.spelling),
    );
    const fixes = make('div', { className: 'fixes' }, ...buttons);
    return make('li', {}, mark, make('div', {}, title, message(test.message), fixes));
  }

  /** The editor gives a test only a moment. The runner gives it all the time that it may have. */
  private async run(test: ProgramTest): Promise<void> {
    const replace = (fields: Partial<ProgramTest>) =>
      this.show(
        this.tests.map((each) => (each.name === test.name ? { ...each, ...fields } : each)),
      );
    this.running.abort();
    this.running = new AbortController();
    replace({ message: 'Running…' });
    const options = { signal: this.running.signal, isStoppable: true };
    await this.runner
      .request<ProgramTest>('runTest', { test: test.name }, options)
      .then(replace, complain);
  }
}
