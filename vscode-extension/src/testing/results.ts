/** The server's verdicts and coverage, in the terms of VS Code's test runs. */

import * as vscode from 'vscode';
import type { Range } from 'vscode-languageclient';
import type { ProgramTest, Report } from './protocol';

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function showVerdict(run: vscode.TestRun, item: vscode.TestItem, test: ProgramTest): void {
  if (test.verdict === 'passed') run.passed(item);
  else if (test.verdict === 'undecided') run.skipped(item);
  else if (test.isMalformed) run.errored(item, messagesOf(item, test));
  else run.failed(item, messagesOf(item, test));
}

export function showOutput(run: vscode.TestRun, item: vscode.TestItem, test: ProgramTest): void {
  const text = `${item.parent?.label}: ${test.name}: ${test.verdict}. ${test.message}\n${test.actual}`;
  run.appendOutput(`${text.trimEnd()}\n`.replace(/\r?\n/g, '\r\n'), undefined, item);
}

function messagesOf(item: vscode.TestItem, test: ProgramTest): vscode.TestMessage[] {
  const { message, expected, actual, related = [] } = test;
  const at = (uri: vscode.Uri | undefined, range: Range, each: vscode.TestMessage) =>
    Object.assign(each, { location: uri && new vscode.Location(uri, toRange(range)) });
  const failure =
    expected === null || expected === actual
      ? new vscode.TestMessage(message)
      : vscode.TestMessage.diff(message, expected, actual);
  return [
    at(item.uri, test.range, failure),
    ...related.map((each) =>
      at(item.parent?.uri, each.range, new vscode.TestMessage(each.message)),
    ),
    // At the printing cell, since on the test's row Peek Output would open it in place of the diff.
    ...originLinks(item, test).map((link) => {
      const { range } = related[0] ?? test;
      return at(related[0] ? item.parent?.uri : item.uri, range, new vscode.TestMessage(link));
    }),
  ];
}

/** A message of its own, since VS Code shows no link in one that has a diff. */
function originLinks(item: vscode.TestItem, test: ProgramTest): vscode.MarkdownString[] {
  if (test.wrongByte === null) return [];
  const why = { uri: item.parent?.uri?.toString(), test: test.name, byte: test.wrongByte };
  const target = `command:al.why?${encodeURIComponent(JSON.stringify([why]))}`;
  const link = new vscode.MarkdownString(
    `[Where did the first wrong byte come from?](<${target}>)`,
  );
  link.isTrusted = { enabledCommands: ['al.why'] };
  return [link];
}

export class CellCoverage extends vscode.FileCoverage {
  readonly cells: vscode.StatementCoverage[];

  constructor(program: vscode.Uri, { reached, missed }: NonNullable<Report['coverage']>) {
    super(program, new vscode.TestCoverageCount(reached.length, reached.length + missed.length));
    // Given a count rather than a flag, VS Code would put a badge before the cell and shift its row.
    this.cells = [
      ...reached.map((range) => new vscode.StatementCoverage(true, toRange(range))),
      ...missed.map((range) => new vscode.StatementCoverage(false, toRange(range))),
    ];
  }
}
