/** Asking how much an edit should do. Each gives the arguments, or nothing if dismissed. */

import * as vscode from 'vscode';

async function askForNumbers(prompt: string, value: string, form: RegExp): Promise<number[]> {
  const validateInput = (text: string) => (form.test(text) ? undefined : `For example: ${value}`);
  const answer = await vscode.window.showInputBox({ prompt, value, validateInput });
  return answer?.trim().split(/\s+/).map(Number) ?? [];
}

export async function askForDelay(): Promise<object | undefined> {
  const [ticks] = await askForNumbers('Delay this beam by how many ticks?', '1', /^\s*\d+\s*$/);
  return ticks === undefined ? undefined : { ticks };
}

export async function askForGrowth(): Promise<object | undefined> {
  const prompt = 'Columns and rows to add to this frame. A negative number takes some away.';
  const [columns, rows = 0] = await askForNumbers(prompt, '6 3', /^\s*-?\d+(\s+-?\d+)?\s*$/);
  return columns === undefined ? undefined : { columns, rows };
}
