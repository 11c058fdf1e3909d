/** Squiggles and the list of problems, each with its fixes. */

import { setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type * as lsp from 'vscode-languageserver-protocol';
import type { Actions } from '../actions';
import { button, element, make, message } from '../dom';
import type { Editor } from '../editor/editor';
import { spanOf } from '../editor/edits';
import { showBadge } from './tabs';

const SEVERITIES = ['error', 'error', 'warning', 'info', 'hint'] as const;
// Fixes take work to find, so the others wait until their problem is chosen.
const FIXED_UNASKED = 4;

export function connectProblems(editor: Editor, actions: Actions): void {
  const { view, connection } = editor;
  let waitingForFixes: (() => void)[] = [];

  function described(problem: lsp.Diagnostic) {
    const fixes = make('div', { className: 'fixes' });
    const showFixes = async () => {
      const buttons = await actions.fixesFor(problem).catch(() => []);
      if (!fixes.childElementCount) fixes.append(...buttons);
    };
    return { body: make('div', {}, message(String(problem.message)), fixes), showFixes };
  }

  function row(problem: lsp.Diagnostic, index: number): HTMLElement {
    const { body, showFixes } = described(problem);
    const { line, character } = problem.range.start;
    const go = () => {
      const { from, to } = spanOf(view.state.doc, problem.range);
      editor.select(from, to);
      view.focus();
      void showFixes();
    };
    if (index < FIXED_UNASKED) waitingForFixes.push(showFixes);
    const place = button(`${line + 1}:${character + 1}`, go, `place ${severityOf(problem)}`);
    place.title = `${severityOf(problem)}: ${problem.code}`;
    return make('li', {}, place, body);
  }

  function squiggle(problem: lsp.Diagnostic) {
    const renderMessage = () => {
      const { body, showFixes } = described(problem);
      void showFixes();
      return body;
    };
    const { from, to } = spanOf(view.state.doc, problem.range);
    return {
      from,
      to,
      severity: severityOf(problem),
      message: String(problem.message),
      renderMessage,
    };
  }

  function showFixes(): void {
    for (const show of waitingForFixes.splice(0)) show();
  }

  let settledDoc: Text | undefined;
  connection.settled.listen(() => {
    settledDoc = connection.doc;
    showFixes();
  });
  connection.checked.listen((problems) => {
    view.dispatch(setDiagnostics(view.state, problems.map(squiggle)));
    waitingForFixes = [];
    const list = make('ul', { className: 'rows' }, ...problems.map(row));
    element('problems').replaceChildren(
      problems.length ? list : make('p', { className: 'quiet' }, 'No problems found.'),
    );
    showBadge(
      'problems',
      problems.length ? String(problems.length) : '',
      problems[0] && severityOf(problems[0]),
    );
    if (settledDoc === connection.doc) showFixes();
  });
}

function severityOf({ severity = 1 }: lsp.Diagnostic) {
  return SEVERITIES[severity];
}
