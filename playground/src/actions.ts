/** Code actions and commands. The server performs most, and the page those that need a panel. */

import { LSPPlugin } from '@codemirror/lsp-client';
import type * as lsp from 'vscode-languageserver-protocol';
import { showDialog } from './dialogs/dialog';
import { button, element, make } from './dom';
import type { Editor } from './editor/editor';
import { complain, notify } from './notices';
import type { Desk } from './work/desk';

export interface Argument {
  test?: string;
  byte?: number;
  line?: number;
  column?: number;
  tick?: number;
  code?: string;
  wants?: string;
}

export class Actions {
  /** The commands that the page performs itself. */
  readonly handlers = new Map<string, (argument: Argument) => unknown>([
    ['al.explain', ({ code }) => this.explain(code)],
    ['al.addTest', ({ wants }) => this.askForSample(wants)],
  ]);

  constructor(
    private readonly desk: Desk,
    private readonly editor: Editor,
  ) {}

  /** A button for each way to mend, explain or allow one problem. */
  async fixesFor(problem: lsp.Diagnostic): Promise<HTMLButtonElement[]> {
    const { line, character } = problem.range.start;
    const offered = await this.offeredAt(problem.range, ['quickfix']);
    const own = offered.filter(({ diagnostics }) =>
      diagnostics?.some(
        ({ code, range: { start } }) =>
          code === problem.code && start.line === line && start.character === character,
      ),
    );
    return own.map((action) => this.buttonFor(action));
  }

  /** All that can be done at the cursor, or with the selection. */
  async showMenu(): Promise<void> {
    const offered = await this.offeredAt(this.editor.selection);
    const list = make(
      'div',
      { className: 'choices' },
      ...offered.map((each) => this.buttonFor(each)),
    );
    const dialog = showDialog('Actions at the cursor', list);
    list.addEventListener('click', () => dialog.close(), { capture: true });
  }

  async perform({ command, arguments: [argument = {}] = [] }: lsp.Command): Promise<void> {
    const handler = this.handlers.get(command);
    try {
      await (handler ? handler(argument) : this.editor.connection.execute(command, argument));
    } catch (error) {
      complain(error);
    }
  }

  async addTest(input: { stdin: string; args: string[] }): Promise<void> {
    const { connection } = this.editor;
    const { name } = await connection.execute<{ name: string }>('al.addTest', {
      ...input,
      expect: true,
    });
    this.desk.change({ test: name, replacesTest: false });
  }

  private async offeredAt(range: lsp.Range, only?: string[]): Promise<lsp.CodeAction[]> {
    const params = { range, context: { diagnostics: [], only } };
    return (
      (await this.editor.connection.ask<lsp.CodeAction[]>('textDocument/codeAction', params)) ?? []
    );
  }

  private buttonFor({ title, edit, command, isPreferred }: lsp.CodeAction): HTMLButtonElement {
    const { connection } = this.editor;
    const offeredFor = connection.doc;
    const choose = () => {
      if (connection.doc !== offeredFor)
        return notify('The text has changed since this was offered.');
      if (edit) connection.apply(edit);
      // The page's own commands lead elsewhere. All others change the text.
      if (!command || !this.handlers.has(command.command)) this.editor.focusQuietly();
      return command && this.perform(command);
    };
    return button(title, choose, isPreferred ? 'fix preferred' : 'fix');
  }

  private async explain(code = ''): Promise<void> {
    const { connection, view } = this.editor;
    const params = { language: this.desk.work.language, code };
    const entry = await connection.client.request<object, { markdown: string }>(
      'al/explanation',
      params,
    );
    const value = entry.markdown.replace(/^#.*\n/, '');
    const innerHTML = LSPPlugin.get(view)?.docToHTML({ kind: 'markdown', value }) ?? '';
    showDialog(code, make('div', { className: 'prose', innerHTML }));
  }

  /** Here the boxes under the board are the sample. */
  private askForSample(wants = 'input'): void {
    const board = element<HTMLIFrameElement>('board').contentDocument;
    board?.getElementById(wants === 'input' ? 'stdin' : 'args')?.focus();
    notify(`Type the ${wants} under the board, and the live values will follow.`);
  }
}
