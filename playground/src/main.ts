/** Builds the page's parts and ties them together. docs/playground.md describes them. */

import { Actions } from './actions';
import { Board } from './board';
import { Breakpoints } from './breakpoints';
import { findRepair } from './dialogs/repairs';
import { Editor } from './editor/editor';
import { cellOf, offsetOf } from './editor/edits';
import { liveValues } from './editor/liveValues';
import {
  keepForOffline,
  showDownload,
  showFailure,
  showRunnerReady,
  showServerReady,
} from './loading';
import { complain, notify } from './notices';
import { Origins } from './panels/origins';
import { connectProblems } from './panels/problems';
import { connectRunWarnings } from './panels/runWarnings';
import { connectTabs } from './panels/tabs';
import { Tests } from './panels/tests';
import { download } from './python/download';
import { Runner } from './python/runner';
import { connectToolbar } from './toolbar';
import { Desk } from './work/desk';
import { connectFiles } from './work/files';

// A failed download never settles for the workers, which then simply do not start.
const downloads = new Promise<Awaited<ReturnType<typeof download>>>((resolve) =>
  download(showDownload).then(resolve, showFailure),
);
const desk = new Desk();
const runner = new Runner(downloads, showFailure);
const editor = new Editor(desk, downloads, (reason) =>
  notify(`The checks have stopped. Reload the page to start them again. ${reason}`, true),
);
const board = new Board(desk, runner);
const breakpoints = new Breakpoints(desk, editor, runner, board);
const actions = new Actions(desk, editor);
const origins = new Origins(desk, runner, board, editor);

editor.extensions.push(
  liveValues(editor.view, editor.connection, (command) => actions.perform(command)),
);
actions.handlers.set('al.run', () => board.run());
actions.handlers.set('al.findRepair', ({ test }) => findRepair(editor, runner, test));
actions.handlers.set('al.why', ({ test, byte, line = 0, column = 0, tick = 0 }) => {
  const { state } = editor.view;
  const cell = cellOf(state, offsetOf(state.doc, { line, character: column }));
  if (test) desk.change({ test, replacesTest: false });
  // A cell's latest value before the next tick is the one that it had in this tick.
  return origins.ask(byte === undefined ? { file: null, cell, tick: tick + 1 } : { byte });
});
board.fed.listen((input) => editor.connection.feed(input));
board.savedTest.listen((input) => actions.addTest(input).catch(complain));
board.selected.listen(({ file, cell }) => file === null && editor.selectCell(cell));

new Tests(desk, editor.connection, runner, actions);
connectProblems(editor, actions);
connectRunWarnings(board, runner);
connectTabs();
connectFiles(desk, runner);
connectToolbar(desk, editor, board, actions, breakpoints);

void desk.start().then(() => performance.mark('program shown'));
void runner.ready.then(showRunnerReady);
void editor.connection.client.initializing.then(showServerReady).then(keepForOffline);
