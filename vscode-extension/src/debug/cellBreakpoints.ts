/** Breakpoints on cells. VS Code's own column breakpoints would push their row aside. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { CLEAR_OF_TEXT } from '../floating';
import { sourcePathOf } from '../programs';
import type { Pauses } from './pauses';

const STORAGE_KEY = 'cellBreakpoints';

interface CellBreakpoint {
  line: number;
  character: number;
}

export class CellBreakpoints implements vscode.Disposable {
  private readonly byUri: Map<string, CellBreakpoint[]>;
  /** Why the debugger will never stop at a breakpoint. */
  private readonly rejections = new WeakMap<CellBreakpoint, string>();
  private readonly solid = markerType('solid');
  private readonly hollow = markerType('dotted');
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly storage: vscode.Memento,
    private readonly pauses: Pauses,
  ) {
    this.byUri = new Map(storage.get<[string, CellBreakpoint[]][]>(STORAGE_KEY, []));
    this.subscriptions = [
      this.solid,
      this.hollow,
      vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
      vscode.workspace.onDidChangeTextDocument((event) => this.follow(event)),
      vscode.workspace.onDidCloseTextDocument(({ isUntitled, uri }) => {
        if (isUntitled && this.byUri.has(uri.toString())) this.set(uri.toString(), []);
      }),
      // Those in the launch configuration come back with no verdicts, so ask again.
      vscode.debug.onDidStartDebugSession(() => this.sendAll()),
      pauses.onDidRestart(() => this.sendAll()),
    ];
    this.draw();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  async toggle(editor: vscode.TextEditor): Promise<void> {
    const { line, character } = editor.selection.start;
    const end = editor.document.lineAt(line).range.end.character;
    const point = { line, character: Math.max(0, Math.min(character, end - 1)) };
    const uri = editor.document.uri.toString();
    const points = this.byUri.get(uri) ?? [];
    const others = points.filter(
      (each) => each.line !== line || each.character !== point.character,
    );
    this.set(uri, others.length < points.length ? others : [...points, point]);
    await this.send(uri);
  }

  async removeAll(): Promise<void> {
    for (const uri of [...this.byUri.keys()]) {
      this.set(uri, []);
      await this.send(uri);
    }
  }

  /** For the launch field `cellBreakpoints`. */
  allRequests(): DebugProtocol.SetBreakpointsArguments[] {
    return [...this.byUri.keys()].map((uri) => this.requestFor(uri));
  }

  private requestFor(uri: string): DebugProtocol.SetBreakpointsArguments {
    const points = this.byUri.get(uri) ?? [];
    return {
      source: { path: sourcePathOf(vscode.Uri.parse(uri)) },
      breakpoints: points.map(({ line, character }) => ({ line: line + 1, column: character + 1 })),
    };
  }

  private sendAll(): void {
    for (const uri of this.byUri.keys()) void this.send(uri);
  }

  private async send(uri: string): Promise<void> {
    const points = this.byUri.get(uri) ?? [];
    const answer = this.pauses.session?.customRequest(
      'al/setCellBreakpoints',
      this.requestFor(uri),
    );
    // A short program may end before it answers.
    const reports: DebugProtocol.Breakpoint[] =
      (await answer?.then(
        (body) => body?.breakpoints,
        () => undefined,
      )) ?? [];
    points.forEach((point, index) => {
      const rejection = reports[index]?.message;
      if (rejection) this.rejections.set(point, rejection);
      else this.rejections.delete(point);
    });
    this.draw();
  }

  private set(uri: string, points: CellBreakpoint[]): void {
    if (points.length) this.byUri.set(uri, points);
    else this.byUri.delete(uri);
    void this.storage.update(STORAGE_KEY, [...this.byUri]);
    this.draw();
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const uri = document.uri.toString();
    const points = this.byUri.get(uri);
    if (points && contentChanges.length) {
      this.set(
        uri,
        points.map((point) => contentChanges.reduce(afterChange, point)),
      );
    }
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const points = this.byUri.get(editor.document.uri.toString()) ?? [];
      const markers = points.map((point) => ({
        range: new vscode.Range(point.line, point.character, point.line, point.character + 1),
        hoverMessage: this.rejections.has(point)
          ? new vscode.MarkdownString().appendText(this.rejections.get(point) ?? '')
          : undefined,
      }));
      editor.setDecorations(
        this.solid,
        markers.filter((marker) => !marker.hoverMessage),
      );
      editor.setDecorations(
        this.hollow,
        markers.filter((marker) => marker.hoverMessage),
      );
    }
  }
}

/** A breakpoint moves with the text before it, and stays put when it is overwritten. */
function afterChange(
  point: CellBreakpoint,
  { range, text }: vscode.TextDocumentContentChangeEvent,
): CellBreakpoint {
  if (range.end.isAfter(new vscode.Position(point.line, point.character))) return point;
  const lines = text.split('\n');
  const line = point.line + lines.length - 1 - (range.end.line - range.start.line);
  if (point.line > range.end.line) return { line, character: point.character };
  const newEnd = (lines.length > 1 ? 0 : range.start.character) + (lines.at(-1)?.length ?? 0);
  return { line, character: newEnd + point.character - range.end.character };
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
