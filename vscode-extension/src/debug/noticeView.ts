/** Says that the run waits, has ended, differs or is stale: in the status bar and on a row. */

import * as vscode from 'vscode';
import { runNotice } from '../runNotice';
import { FOCUS_CONSOLE } from './inputFocus';
import type { Pauses } from './pauses';

export function registerNoticeView(pauses: Pauses): vscode.Disposable {
  const item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  const badge = vscode.window.createTextEditorDecorationType({
    after: { margin: '0 0 0 2ch', textDecoration: 'none; padding: 0 1ch; border-radius: 3px' },
  });

  function draw(): void {
    const notice = pauses.current && runNotice(pauses.current.scene);
    const colour = (part: string) =>
      new vscode.ThemeColor(
        notice?.isWarning ? `statusBarItem.warning${part}` : `badge.${part.toLowerCase()}`,
      );
    for (const editor of vscode.window.visibleTextEditors) {
      const { range } = editor.document.lineAt(editor.selection.active);
      const after = {
        contentText: notice?.text,
        color: colour('Foreground'),
        backgroundColor: colour('Background'),
      };
      const marks = [{ range: range.with(range.end), renderOptions: { after } }];
      editor.setDecorations(badge, notice && pauses.isDebugging(editor.document.uri) ? marks : []);
    }
    if (!notice) return void item.hide();
    if (!notice.isWarning && pauses.current?.scene.reason === 'input') {
      item.text = `$(keyboard) ${notice.text}`;
      item.command = FOCUS_CONSOLE;
    } else {
      item.text = notice.isWarning
        ? `$(warning) ${notice.text}`
        : `${notice.text} · $(question) Why did it print that?`;
      item.command = notice.detail ? 'workbench.actions.view.problems' : 'asciilaser.whyOutput';
    }
    item.tooltip = notice.detail;
    item.backgroundColor = notice.isWarning ? colour('Background') : undefined;
    item.show();
  }

  return vscode.Disposable.from(
    item,
    badge,
    pauses.onDidChange(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    vscode.window.onDidChangeTextEditorSelection(() => pauses.current && draw()),
  );
}
