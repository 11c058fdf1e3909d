/**
 * Breakpoints on cells, which are VS Code's own column breakpoints. Its API takes the first column
 * to mean the whole row, so a breakpoint there names its column in its condition.
 */

import * as vscode from 'vscode';
import { isProgram } from '../languages';
import { sourceOf } from '../programs';
import type { Pauses } from './pauses';

/** Where earlier versions kept breakpoints of their own. */
const STORAGE_KEY = 'cellBreakpoints';
const IN_FIRST_COLUMN = /^column == 1(?:$| and \((.*)\)$| and (.*))/;

type Stored = [uri: string, points: { line: number; character: number }[]][];

export class CellBreakpoints implements vscode.Disposable {
  /** VS Code changes a breakpoint in place, and does not say what changed. */
  private readonly lastStarts = new WeakMap<vscode.Breakpoint, vscode.Position>();
  private readonly listeners: vscode.Disposable;

  constructor(
    storage: vscode.Memento,
    private readonly pauses: Pauses,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.debug.onDidChangeBreakpoints(({ added, changed }) =>
        this.noteMoves([...added, ...changed]),
      ),
      vscode.workspace.onDidChangeTextDocument(followOutOfFirstColumn),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document.isUntitled && isProgram(document)) {
          vscode.debug.removeBreakpoints(cellBreakpointsIn(document.uri));
        }
      }),
    );
    this.noteMoves(vscode.debug.breakpoints);
    for (const [uri, points] of storage.get<Stored>(STORAGE_KEY, [])) {
      const at = points.map(({ line, character }) => new vscode.Position(line, character));
      vscode.debug.addBreakpoints(at.map((each) => breakpointAt(vscode.Uri.parse(uri), each)));
    }
    void storage.update(STORAGE_KEY, undefined);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  toggle({ uri, range: { start } }: vscode.Location): void {
    const there = cellBreakpointsIn(uri).filter((each) => startOf(each).isEqual(start));
    if (there.length) vscode.debug.removeBreakpoints(there);
    else vscode.debug.addBreakpoints([breakpointAt(uri, start)]);
  }

  /** Other languages' column breakpoints stay. */
  async removeAll(): Promise<void> {
    for (const breakpoint of vscode.debug.breakpoints.filter(isInSource).filter(isOnCell)) {
      const opening = vscode.workspace.openTextDocument(breakpoint.location.uri);
      if (await opening.then(isProgram, () => false)) vscode.debug.removeBreakpoints([breakpoint]);
    }
  }

  private noteMoves(breakpoints: readonly vscode.Breakpoint[]): void {
    const moved = new Map<string, vscode.Uri>();
    for (const breakpoint of breakpoints.filter(isInSource)) {
      const [last, start] = [this.lastStarts.get(breakpoint), startOf(breakpoint)];
      this.lastStarts.set(breakpoint, start);
      const { uri } = breakpoint.location;
      if (!last || last.isEqual(start) || !isOpenProgram(uri)) continue;
      if (last.character && !start.character) replace(breakpoint, start, breakpoint.condition);
      moved.set(uri.toString(), uri);
    }
    for (const uri of moved.values()) this.send(uri);
  }

  /** VS Code reports a move only when the file is saved, but our debugger runs unsaved text. */
  private send(uri: vscode.Uri): void {
    if (!this.pauses.isDebugging(uri)) return;
    const breakpoints = breakpointsIn(uri)
      .filter(({ enabled }) => enabled)
      .map(({ location: { range }, condition, hitCondition, logMessage }) => ({
        line: range.start.line + 1,
        column: range.start.character ? range.start.character + 1 : undefined,
        condition,
        hitCondition,
        logMessage,
      }));
    const args = { source: sourceOf(uri), breakpoints };
    // The session may end before it answers.
    this.pauses.request('setBreakpoints', args).catch(() => undefined);
  }
}

export function cellBreakpointsIn(uri: vscode.Uri): vscode.SourceBreakpoint[] {
  return breakpointsIn(uri).filter(isOnCell);
}

/** Whether it is enabled, and has no condition, hit count or log message of the user's. */
export function alwaysStops(breakpoint: vscode.SourceBreakpoint): boolean {
  const { enabled, condition, hitCondition, logMessage } = breakpoint;
  return enabled && !hitCondition && !logMessage && (!condition || condition === 'column == 1');
}

export function startOf(breakpoint: vscode.SourceBreakpoint): vscode.Position {
  return breakpoint.location.range.start;
}

function breakpointsIn(uri: vscode.Uri): vscode.SourceBreakpoint[] {
  return vscode.debug.breakpoints
    .filter(isInSource)
    .filter(({ location }) => location.uri.toString() === uri.toString());
}

function isInSource(breakpoint: vscode.Breakpoint): breakpoint is vscode.SourceBreakpoint {
  return breakpoint instanceof vscode.SourceBreakpoint;
}

function isOnCell(breakpoint: vscode.SourceBreakpoint): boolean {
  return startOf(breakpoint).character > 0 || IN_FIRST_COLUMN.test(breakpoint.condition ?? '');
}

function isOpenProgram(uri: vscode.Uri): boolean {
  return vscode.workspace.textDocuments.some(
    (each) => each.uri.toString() === uri.toString() && isProgram(each),
  );
}

function breakpointAt(
  uri: vscode.Uri,
  position: vscode.Position,
  condition?: string,
  like?: vscode.Breakpoint,
): vscode.SourceBreakpoint {
  const inFirstColumn = condition ? `column == 1 and (${condition})` : 'column == 1';
  return new vscode.SourceBreakpoint(
    new vscode.Location(uri, position),
    like?.enabled,
    position.character ? condition : inFirstColumn,
    like?.hitCondition,
    like?.logMessage,
  );
}

function replace(old: vscode.SourceBreakpoint, position: vscode.Position, condition?: string) {
  vscode.debug.removeBreakpoints([old]);
  vscode.debug.addBreakpoints([breakpointAt(old.location.uri, position, condition, old)]);
}

/** VS Code moves every other breakpoint with its text. */
function followOutOfFirstColumn({ document, contentChanges }: vscode.TextDocumentChangeEvent) {
  if (!isProgram(document)) return;
  for (const breakpoint of cellBreakpointsIn(document.uri)) {
    const start = startOf(breakpoint);
    const insertion = contentChanges.find(({ range }) => range.end.isEqual(start) && range.isEmpty);
    if (start.character || !insertion?.text || insertion.text.includes('\n')) continue;
    const [, bracketed, bare] = breakpoint.condition?.match(IN_FIRST_COLUMN) ?? [];
    replace(breakpoint, start.translate(0, insertion.text.length), bracketed ?? bare);
  }
}
