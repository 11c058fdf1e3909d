/** Asking the user for input, for arguments, or for a test. */

import * as vscode from 'vscode';
import type { ProgramTest } from './protocol';

const ANOTHER_LINE = { iconPath: new vscode.ThemeIcon('add'), tooltip: 'Add another line' };
const NO_NEWLINE = { iconPath: new vscode.ThemeIcon('no-newline'), tooltip: 'End with no newline' };

export function askForInput(): Promise<string | undefined> {
  const box = vscode.window.createInputBox();
  let lines = '';
  box.title = 'Input of the sample';
  box.prompt = 'Type a line, or nothing for no input. The + button adds another line.';
  box.buttons = [ANOTHER_LINE, NO_NEWLINE];
  box.ignoreFocusOut = true;
  return new Promise<string | undefined>((resolve) => {
    box.onDidAccept(() => resolve(box.value ? `${lines}${box.value}\n` : lines));
    box.onDidHide(() => resolve(undefined));
    box.onDidTriggerButton((button) => {
      if (button === NO_NEWLINE) return resolve(lines + box.value);
      lines += `${box.value}\n`;
      box.value = '';
      box.prompt = `So far: ${JSON.stringify(lines)}. Type the next line.`;
    });
    box.show();
  }).finally(() => box.dispose());
}

export async function askForArguments(title: string, value: string): Promise<string | undefined> {
  const prompt = 'Separate them with spaces. Put double quotes around one that has spaces.';
  return vscode.window.showInputBox({ title, prompt, value, ignoreFocusOut: true });
}

const ICONS = { passed: '$(pass)', failed: '$(error)', undecided: '$(question)' };

export async function askForTest(tests: ProgramTest[]): Promise<string | undefined> {
  const items = tests.map(({ name, spelling, verdict, isSelected }) => ({
    name,
    label: `${ICONS[verdict]} ${name}`,
    description: isSelected ? `${spelling} (selected)` : spelling,
  }));
  const placeHolder = 'The test that feeds live values, Run, the debugger and the board view';
  return (await vscode.window.showQuickPick(items, { placeHolder, matchOnDescription: true }))
    ?.name;
}
