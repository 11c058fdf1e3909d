/** Shows why an edit was refused. That is common, so it goes in the status bar, not a dialog. */

import * as vscode from 'vscode';

const SHOWN_MS = 8000;

export class Refusals implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem(
    'refusal',
    vscode.StatusBarAlignment.Left,
  );
  private timer: NodeJS.Timeout | undefined;

  constructor() {
    this.item.name = 'AsciiLaser Refusals';
    this.item.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
  }

  show(reason: unknown): void {
    const message = reason instanceof Error ? reason.message : String(reason);
    // `$(…)` would be taken for an icon.
    this.item.text = message.replaceAll('$(', '\\$(');
    this.item.tooltip = message;
    this.item.show();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.hide(), SHOWN_MS);
  }

  hide(): void {
    clearTimeout(this.timer);
    this.item.hide();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.item.dispose();
  }
}
