/** What the server says about tests. See docs/testing.md. */

import type { Range } from 'vscode-languageclient';

export interface ProgramTest {
  name: string;
  spelling: string;
  /** The file in which it is written: the program, or its tests file. */
  uri: string;
  range: Range;
  isSelected: boolean;
  isMalformed: boolean;
  stdin: string;
  args: string[];
  verdict: 'passed' | 'failed' | 'undecided';
  message: string;
  expected: string | null;
  actual: string;
  wrongByte: number | null;
  related?: { range: Range; message: string }[];
}

export interface Listing {
  tests: ProgramTest[];
  needsArguments: boolean;
}

export interface Report {
  tests: ProgramTest[];
  coverage?: { reached: Range[]; missed: Range[] };
}

export interface RepairSearch {
  version: number;
  summary: string;
  repairs: { message: string; text: string; edit: object }[];
}

export interface RunInput {
  stdin: string;
  args: string[];
}

/** The argument of a test's lenses. */
export interface NamedTest {
  uri: string;
  test: string;
}
