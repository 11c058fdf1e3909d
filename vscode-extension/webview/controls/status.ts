/** The words around the picture: the state of the run, what just happened, and what is wrong. */

import type { Ending, Layout } from '../../src/boardView/messages';
import type { FileCell } from '../../src/scene';
import { post } from '../messaging';
import { fileOf } from '../paint/renderContext';
import type { Moment } from '../source';
import { element, formatCount, setMessages, setText } from './dom';

const MAX_EFFECTS_SHOWN = 6;

export interface Problem {
  message: string;
  place?: FileCell;
}

export function loadProblem({ errors }: Layout): Problem | undefined {
  const [first] = errors;
  if (!first) return undefined;
  const [row, column] = first.span;
  const more = errors.length > 1 ? ` (and ${formatCount(errors.length - 1)} more)` : '';
  return {
    message: `${row + 1}:${column + 1}: ${first.message}${more}`,
    place: { file: null, cell: [row, column] },
  };
}

export function runProblem(moment: Moment | undefined): Problem | undefined {
  if (!moment?.ending?.message) return undefined;
  const { message, cell, context } = moment.ending;
  const file = fileOf(context, moment.scene);
  return { message, place: cell && file !== undefined ? { file, cell } : undefined };
}

export function describeEnding({ status, exitCode }: Ending): string {
  if (status === 'finished') return exitCode === '0' ? 'Finished' : `Exited with ${exitCode}`;
  return status === 'error' ? 'Failed' : 'Stopped at a limit';
}

export function showProblem(problem: Problem | undefined): void {
  const banner = element('problem');
  banner.hidden = !problem;
  setMessages(banner, problem ? [problem.message] : []);
  const place = problem?.place;
  banner.onclick = place ? () => post({ type: 'select', ...place }) : null;
}

export function showStatus(state: string, moment: Moment | undefined, chosen?: number): void {
  setText(element('state'), state);
  const { fired = [], mishaps = [] } = moment?.scene ?? {};
  const isChosen = ({ context }: { context: number }) => chosen === undefined || context === chosen;
  const told = [
    ...mishaps.filter(isChosen).map(({ message }) => message),
    ...fired.filter(isChosen).map(({ effect }) => effect),
  ];
  setMessages(element('narration'), told.slice(0, MAX_EFFECTS_SHOWN));
}
