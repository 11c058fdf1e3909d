/** The paused board, drawn over the text. Everything here floats, so no column ever shifts. */

import * as vscode from 'vscode';
import { rangeOf } from '../cells';
import { CLEAR_OF_TEXT, FLOATING, themed, tinted } from '../floating';
import type { Beam, PausedScene } from '../scene';
import type { Pauses } from './pauses';
import { Strokes } from './strokes';

const LOST_BEAM_CELLS = 3;

export function registerDecorations(context: vscode.ExtensionContext, pauses: Pauses): void {
  const types = {
    active: vscode.window.createTextEditorDecorationType({
      backgroundColor: tinted('activeCell'),
      outline: `1px solid ${themed('activeCell')}; ${CLEAR_OF_TEXT}`,
      borderRadius: '3px',
    }),
    // A thin symbol in its own colour would be lost on the fill.
    activeSymbols: vscode.window.createTextEditorDecorationType({
      color: new vscode.ThemeColor('editor.foreground'),
      fontWeight: 'bold',
    }),
    waiting: vscode.window.createTextEditorDecorationType({
      outline: `1px dashed ${themed('activeCell')}; ${CLEAR_OF_TEXT}`,
      borderRadius: '3px',
    }),
    wires: vscode.window.createTextEditorDecorationType({ backgroundColor: tinted('current') }),
    flips: vscode.window.createTextEditorDecorationType({ color: 'transparent' }),
    beams: vscode.window.createTextEditorDecorationType({}),
    values: vscode.window.createTextEditorDecorationType({
      after: { color: themed('activeCell'), margin: '0 0 0 2ch', fontStyle: 'italic' },
    }),
  };

  function draw(): void {
    const pause = pauses.current;
    for (const editor of vscode.window.visibleTextEditors) {
      const isPaused = pause?.uri.toString() === editor.document.uri.toString();
      const marks = pause && isPaused ? marksOf(editor.document, pause.scene) : undefined;
      for (const name of Object.keys(types) as (keyof typeof types)[]) {
        editor.setDecorations(types[name], marks?.[name] ?? []);
      }
    }
  }

  context.subscriptions.push(
    ...Object.values(types),
    pauses.onDidChange(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
  );
}

function marksOf(document: vscode.TextDocument, scene: PausedScene) {
  const isShown = shownContexts(scene);
  const { tabWidth } = scene;
  const active = scene.active.filter(isShown);
  const flips = scene.flips.filter(isShown);
  const flipped = new Set(flips.map(({ cell }) => String(cell)));
  const valuesByRow = new Map([[scene.cell[0], [`tick ${scene.tick}`]]]);
  for (const { cell, values } of active.filter((each) => each.values.length)) {
    const label = `${document.getText(rangeOf(document, cell, tabWidth))} gets ${values.join(', ')}`;
    valuesByRow.set(cell[0], [...(valuesByRow.get(cell[0]) ?? []), label]);
  }
  return {
    active: active.map(({ cell }) => rangeOf(document, cell, tabWidth)),
    activeSymbols: active
      .filter(({ cell }) => !flipped.has(String(cell)))
      .map(({ cell }) => rangeOf(document, cell, tabWidth)),
    waiting: scene.waiting.filter(isShown).map(({ cell }) => rangeOf(document, cell, tabWidth)),
    wires: scene.wires
      .filter(isShown)
      .map(({ span: [row, column, width] }) => rangeOf(document, [row, column], tabWidth, width)),
    flips: flips.map(({ cell, symbol }) => ({
      range: rangeOf(document, cell, tabWidth),
      renderOptions: {
        before: { contentText: symbol, color: themed('current'), textDecoration: FLOATING },
      },
    })),
    beams: beamOverlays(document, scene.beams.filter(isShown)),
    values: [...valuesByRow].map(([row, labels]) => ({
      range: rangeOf(document, [row, Number.MAX_SAFE_INTEGER], tabWidth, 0),
      renderOptions: { after: { contentText: labels.slice(0, 4).join(' · ') } },
    })),
  };
}

/** Calls of one function share their cells, so only the one in focus is drawn with the board. */
function shownContexts(scene: PausedScene): (item: { context: number }) => boolean {
  const inLibrary = scene.contexts.find(({ id }) => id === scene.focus)?.file;
  return ({ context }) => context === scene.focus || (context === 0 && !inLibrary);
}

function beamOverlays(document: vscode.TextDocument, beams: Beam[]): vscode.DecorationOptions[] {
  const strokes = new Strokes('beam', 0.75);
  for (const { from, to, lost } of beams) {
    const end = (axis: 0 | 1) =>
      to[axis] + (lost ? Math.sign(to[axis] - from[axis]) * LOST_BEAM_CELLS : 0);
    strokes.line(from, [end(0), end(1)]);
  }
  return strokes.over(document);
}
