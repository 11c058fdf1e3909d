/** A check's page. The server writes it, and the manifest opens it in the Markdown preview. */

import * as path from 'node:path';
import * as vscode from 'vscode';
import type { Server } from './server';

const SCHEME = 'asciilaser-check';

export function registerExplanations(context: vscode.ExtensionContext, server: Server): void {
  server.intercept('al.explain', async (args) => {
    const { uri, code } = args as { uri: string; code: string };
    const { languageId } = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    const page = pageOf(languageId, code);
    await vscode.commands.executeCommand('vscode.open', page, vscode.ViewColumn.Beside);
  });
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      async provideTextDocumentContent(uri) {
        const { dir, name } = path.posix.parse(uri.path);
        const check = { language: dir.slice(1), code: name };
        return (await server.request<{ markdown: string }>('al/explanation', check)).markdown;
      },
    }),
  );
}

/** The server links to a Markdown file, which VS Code would open as source. */
export function linkToExplanation({ code }: vscode.Diagnostic, language: string): void {
  if (typeof code === 'object') code.target = pageOf(language, String(code.value));
}

function pageOf(language: string, code: string): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path: `/${language}/${code}.md` });
}
