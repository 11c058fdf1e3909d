/** Editing a board as a picture. The server works out every edit; this forwards and draws. */

import * as vscode from 'vscode';
import { isProgram } from '../languages';
import type { Server } from '../server';
import { CODE_ACTIONS, COMMANDS, type EditCommand } from './commands';
import { toggleComment } from './comments';
import { Cursor } from './cursor';
import { DrawMode } from './drawMode';
import { Edits } from './edits';
import { registerOrderedCommand } from './orderedCommands';
import { Queue } from './queue';
import { KeptRectangle } from './rectangle';
import { Refusals } from './refusals';
import { Walls } from './walls';

export function registerDrawing(context: vscode.ExtensionContext, server: Server): void {
  const refusals = new Refusals();
  const queue = new Queue((error) => refusals.show(error));
  const cursor = new Cursor();
  const rectangle = new KeptRectangle(cursor);
  const mode = new DrawMode(server, queue, cursor);

  function inProgram(act: (editor: vscode.TextEditor) => unknown): unknown {
    const editor = vscode.window.activeTextEditor;
    return editor && isProgram(editor.document)
      ? act(editor)
      : refusals.show('Open a program first.');
  }

  function run(command: EditCommand, args?: object): unknown {
    return inProgram((editor) => {
      const edits = new Edits(server, rectangle, editor, mode.penIn(editor));
      return queue.add(async () => {
        await command(edits, args);
        refusals.hide();
      });
    });
  }

  for (const [name, command] of Object.entries(CODE_ACTIONS)) {
    server.intercept(name, (args) => run(command, args));
  }
  context.subscriptions.push(
    refusals,
    cursor,
    rectangle,
    mode,
    new Walls(server),
    vscode.commands.registerCommand('asciilaser.pointAtCell', mode.pointAt, mode),
    registerOrderedCommand('asciilaser.toggleDrawMode', () =>
      inProgram((editor) => mode.toggle(editor)),
    ),
    registerOrderedCommand('asciilaser.toggleComment', () =>
      inProgram((editor) => queue.add(() => toggleComment(editor))),
    ),
    ...Object.entries(COMMANDS).map(([name, command]) =>
      registerOrderedCommand(name, () => run(command)),
    ),
  );
}
