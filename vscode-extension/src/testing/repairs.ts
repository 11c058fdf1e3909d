/** Find a repair: the server searches, and each suggestion is shown as a diff. */

import * as vscode from 'vscode';
import type { CodeAction } from 'vscode-languageclient';
import { asNotice } from '../notices';
import { programDocument } from '../programs';
import type { Server } from '../server';
import type { NamedTest, RepairSearch } from './protocol';
import { TESTS_FILES } from './testsFiles';

const SCHEME = 'asciilaser-repair';
const APPLY = 'Apply';
const NEXT = 'Next Suggestion';

export function registerRepairs(server: Server): vscode.Disposable {
  const mendedTexts = new Map<string, string>();
  let previews = 0;

  /** The diff stays open for as long as the question does. */
  async function askBesideDiff(
    program: vscode.TextDocument,
    { message, text }: RepairSearch['repairs'][number],
    choices: string[],
  ): Promise<string | undefined> {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: program.uri.path, query: `${++previews}` });
    mendedTexts.set(uri.query, text);
    const mended = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(mended, program.languageId);
    const title = `${uri.path.split('/').at(-1)} ↔ repaired`;
    await vscode.commands.executeCommand('vscode.diff', program.uri, uri, title, {
      preview: false,
    });
    const question = asNotice(`${message}? The tests then pass.`);
    const answer = await vscode.window.showInformationMessage(question, ...choices);
    // The left side may have unsaved text, which its own tab must hold once the diff closes.
    const diffs = () =>
      vscode.window.tabGroups.all
        .flatMap((group) => group.tabs)
        .filter(
          ({ input }) =>
            input instanceof vscode.TabInputTextDiff && `${input.modified}` === `${uri}`,
        );
    await vscode.window.showTextDocument(program);
    await vscode.window.tabGroups.close(diffs());
    mendedTexts.delete(uri.query);
    return answer;
  }

  async function findRepair(program: vscode.TextDocument, test?: string): Promise<void> {
    const search = await server.requestWithProgress<RepairSearch>(
      'Finding a repair',
      'al/repairs',
      { uri: server.uriOf(program), test },
    );
    if (!search) return;
    const { version, summary, repairs } = search;
    if (!repairs.length) void vscode.window.showInformationMessage(asNotice(summary));
    for (const repair of repairs) {
      const choices = repair === repairs.at(-1) ? [APPLY] : [APPLY, NEXT];
      const answer = await askBesideDiff(program, repair, choices);
      if (answer === APPLY) {
        await server.execute('al.applyFix', program, { version, edit: repair.edit });
      }
      if (answer !== NEXT) return;
    }
  }

  /** The language client asks only about programs. */
  async function provideCodeActions(
    testsFile: vscode.TextDocument,
    { start: { line, character } }: vscode.Range,
  ): Promise<vscode.CodeAction[]> {
    const offered = await server.request<CodeAction[] | null>('textDocument/codeAction', {
      textDocument: { uri: server.uriOf(testsFile) },
      range: { start: { line, character }, end: { line, character } },
      context: { diagnostics: [] },
    });
    return (offered ?? []).map(({ title, command }) =>
      Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), { command }),
    );
  }

  server.intercept('al.findRepair', async ({ uri, test }: NamedTest) =>
    findRepair(await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)), test),
  );
  return vscode.Disposable.from(
    vscode.commands.registerCommand('asciilaser.findRepair', async () =>
      findRepair(await programDocument()),
    ),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => mendedTexts.get(uri.query),
    }),
    vscode.languages.registerCodeActionsProvider(
      { scheme: 'file', pattern: TESTS_FILES },
      { provideCodeActions },
    ),
  );
}
