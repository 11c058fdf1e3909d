/** Commands that run in the order of their keys. */

import * as vscode from 'vscode';

const WARM_UP = Symbol('warm-up');

/**
 * VS Code holds back the first use of a manifest's command to announce it to all extensions, and
 * the keys pressed next overtake it. So this spends the first use on nothing.
 */
export function registerOrderedCommand(name: string, handle: () => unknown): vscode.Disposable {
  const registration = vscode.commands.registerCommand(name, (argument) =>
    argument === WARM_UP ? undefined : handle(),
  );
  void vscode.commands.executeCommand(name, WARM_UP);
  return registration;
}
