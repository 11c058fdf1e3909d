/** Asks for a text, a number or a function, which the server then draws near the cursor. */

import * as vscode from 'vscode';
import { positionOf } from './cells';
import { GENERATED_KINDS, type Kind } from './generatedKinds';
import { isProgram } from './languages';
import { asNotice } from './notices';
import type { Cell } from './scene';
import type { Server } from './server';

interface Generated {
  cell: Cell;
  notice: string;
}

const PAUSE_MS = 200;

export function registerGeneration(context: vscode.ExtensionContext, server: Server): void {
  for (const [name, kind] of Object.entries(GENERATED_KINDS)) {
    context.subscriptions.push(vscode.commands.registerCommand(name, () => ask(server, kind)));
  }
}

function ask(server: Server, { kind, ...wording }: Kind): void {
  const editor = vscode.window.activeTextEditor;
  if (!editor || !isProgram(editor.document)) throw new Error('Open a program first.');
  const box = Object.assign(vscode.window.createInputBox(), wording, { ignoreFocusOut: true });
  let timer: NodeJS.Timeout | undefined;

  /** Shows the server's refusal or notice in the box, unless the user has typed on. */
  const generate = async (apply: boolean): Promise<Generated | undefined> => {
    const what = box.value;
    const { line, character } = editor.selection.active;
    const args = { kind, what, apply, escapes: kind === 'text', position: { line, character } };
    const show = (text: string, severity: vscode.InputBoxValidationSeverity) => {
      if (box.value === what) box.validationMessage = text && { message: asNotice(text), severity };
    };
    try {
      const result = await server.execute<Generated>('al.generate', editor.document, args);
      show(result.notice, vscode.InputBoxValidationSeverity.Info);
      return result;
    } catch (error) {
      show((error as Error).message, vscode.InputBoxValidationSeverity.Error);
      return undefined;
    }
  };

  box.onDidChangeValue((value) => {
    clearTimeout(timer);
    if (value) timer = setTimeout(() => generate(false), PAUSE_MS);
    else box.validationMessage = undefined;
  });
  box.onDidAccept(async () => {
    if (box.busy || !box.value) return;
    clearTimeout(timer);
    box.busy = true;
    const result = await generate(true);
    box.busy = false;
    if (!result) return;
    box.hide();
    const corner = positionOf(editor.document, result.cell, Number(editor.options.tabSize) || 1);
    editor.selection = new vscode.Selection(corner, corner);
    editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    if (result.notice) void vscode.window.showInformationMessage(asNotice(result.notice));
  });
  box.onDidHide(() => {
    clearTimeout(timer);
    box.dispose();
  });
  box.show();
}
