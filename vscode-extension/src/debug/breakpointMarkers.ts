/** A cell breakpoint as an outline, in place of VS Code's marker, which would push its row aside. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { CLEAR_OF_TEXT } from '../floating';
import { isProgram, LANGUAGE_IDS } from '../languages';
import { cellBreakpointsIn, startOf } from './cellBreakpoints';
import type { Pauses } from './pauses';

// No setting hides that marker. A decoration's CSS is passed on as it is, so it can hold nested
// rules, and `:not(&)` frees them from the decoration. The gap keeps a box, for placing the cursor.
const IN_PROGRAM = `:is(${LANGUAGE_IDS.map((id) => `[data-mode-id="${id}"]`).join(', ')})`;
const WITHOUT_INLINE_MARKERS = `none;
  ${IN_PROGRAM} .inline-breakpoint-widget:not(&) { display: none !important; }
  ${IN_PROGRAM} .debug-breakpoint-placeholder:not(&) { width: 0 !important; overflow: hidden; }`;

export function registerBreakpointMarkers(pauses: Pauses): vscode.Disposable {
  const [solid, dotted] = [markerType('solid'), markerType('dotted')];
  let draws = 0;

  async function markerOf(breakpoint: vscode.SourceBreakpoint) {
    const asking = pauses.session?.getDebugProtocolBreakpoint(breakpoint);
    const report = (await asking?.then(undefined, () => undefined)) as
      | DebugProtocol.Breakpoint
      | undefined;
    const rejection = report?.verified ? undefined : report?.message;
    const start = startOf(breakpoint);
    return {
      range: new vscode.Range(start, start.translate(0, 1)),
      hoverMessage: rejection ? new vscode.MarkdownString().appendText(rejection) : undefined,
      type: breakpoint.enabled && !rejection ? solid : dotted,
    };
  }

  async function draw(): Promise<void> {
    const thisDraw = ++draws;
    noteCursorRules();
    for (const editor of vscode.window.visibleTextEditors) {
      const markers = await Promise.all(breakpointsShownIn(editor).map(markerOf));
      if (thisDraw !== draws) return;
      for (const type of [solid, dotted]) {
        editor.setDecorations(
          type,
          markers.filter((marker) => marker.type === type),
        );
      }
    }
  }

  void draw();
  return vscode.Disposable.from(
    solid,
    dotted,
    vscode.window.createTextEditorDecorationType({ textDecoration: WITHOUT_INLINE_MARKERS }),
    vscode.debug.onDidChangeBreakpoints(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    pauses.onDidChange(draw),
  );
}

function breakpointsShownIn({ document }: vscode.TextEditor): vscode.SourceBreakpoint[] {
  return isProgram(document) ? cellBreakpointsIn(document.uri) : [];
}

/** The hidden marker still counts as a column for Up and Down, so the manifest rebinds them. */
function noteCursorRules(): void {
  const hasAny = vscode.window.visibleTextEditors.some((each) => breakpointsShownIn(each).length);
  void vscode.commands.executeCommand('setContext', 'asciilaser.hasCellBreakpoints', hasAny);
}

function markerType(outlineStyle: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    outlineStyle,
    outlineWidth: `2px; ${CLEAR_OF_TEXT}`,
    outlineColor: new vscode.ThemeColor('debugIcon.breakpointForeground'),
    borderRadius: '3px',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
