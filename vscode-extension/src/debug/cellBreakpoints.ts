/** Breakpoints on cells. VS Code's own column breakpoints would push their row aside. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { CLEAR_OF_TEXT } from '../floating';
import { sourcePathOf } from '../programs';
import type { Pauses } from './pauses';

const STORAGE_KEY = 'cellBreakpoints';

interface Spot {
  line: number;
  character: number;
}

export class CellBreakpoints implements vscode.Disposable {
  private readonly byUri: Map<string, Spot[]>;
  /** Why the debugger will never stop at a spot. */
  private readonly doubts = new WeakMap<Spot, string>();
  private readonly solid = markerType('solid');
  private readonly hollow = markerType('dotted');
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    private readonly storage: vscode.Memento,
    private readonly pauses: Pauses,
  ) {
    this.byUri = new Map(storage.get<[string, Spot[]][]>(STORAGE_KEY, []));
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
    const spot = { line, character: Math.max(0, Math.min(character, end - 1)) };
    const uri = editor.document.uri.toString();
    const spots = this.byUri.get(uri) ?? [];
    const others = spots.filter((each) => each.line !== line || each.character !== spot.character);
    this.set(uri, others.length < spots.length ? others : [...spots, spot]);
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
    const spots = this.byUri.get(uri) ?? [];
    return {
      source: { path: sourcePathOf(vscode.Uri.parse(uri)) },
      breakpoints: spots.map(({ line, character }) => ({ line: line + 1, column: character + 1 })),
    };
  }

  private sendAll(): void {
    for (const uri of this.byUri.keys()) void this.send(uri);
  }

  private async send(uri: string): Promise<void> {
    const spots = this.byUri.get(uri) ?? [];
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
    spots.forEach((spot, index) => {
      const doubt = reports[index]?.message;
      if (doubt) this.doubts.set(spot, doubt);
      else this.doubts.delete(spot);
    });
    this.draw();
  }

  private set(uri: string, spots: Spot[]): void {
    if (spots.length) this.byUri.set(uri, spots);
    else this.byUri.delete(uri);
    void this.storage.update(STORAGE_KEY, [...this.byUri]);
    this.draw();
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const uri = document.uri.toString();
    const spots = this.byUri.get(uri);
    if (spots && contentChanges.length) {
      this.set(
        uri,
        spots.map((spot) => contentChanges.reduce(afterChange, spot)),
      );
    }
  }

  private draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const spots = this.byUri.get(editor.document.uri.toString()) ?? [];
      const markers = spots.map((spot) => ({
        range: new vscode.Range(spot.line, spot.character, spot.line, spot.character + 1),
        hoverMessage: this.doubts.has(spot)
          ? new vscode.MarkdownString().appendText(this.doubts.get(spot) ?? '')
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

/** A spot moves with the text before it, and stays put when it is overwritten. */
function afterChange(spot: Spot, { range, text }: vscode.TextDocumentContentChangeEvent): Spot {
  if (range.end.isAfter(new vscode.Position(spot.line, spot.character))) return spot;
  const lines = text.split('\n');
  const line = spot.line + lines.length - 1 - (range.end.line - range.start.line);
  if (spot.line > range.end.line) return { line, character: spot.character };
  const newEnd = (lines.length > 1 ? 0 : range.start.character) + (lines.at(-1)?.length ?? 0);
  return { line, character: newEnd + spot.character - range.end.character };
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
