/** The language server in its worker, and the LSP client that talks to it. */

import { LSPClient, type LSPClientConfig } from '@codemirror/lsp-client';
import DOMPurify from 'dompurify';
import type { WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { Downloads } from './protocol';
import { PythonWorker } from './pythonWorker';

export interface Handlers {
  notifications: LSPClientConfig['notificationHandlers'];
  /** False if the text has changed in the meantime. */
  applyEdit(edit: WorkspaceEdit): boolean;
  fail(reason: string): void;
}

// The first request waits for the download, however slow that is.
const TIMEOUT_MS = 3_600_000;
const CAPABILITIES = {
  workspace: { applyEdit: true },
  textDocument: {
    publishDiagnostics: { versionSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
  experimental: { asciilaserTests: true },
};

/** Hover quotes a stranger's program. The server escapes it, and this is a second guard. */
function sanitizeHTML(html: string): string {
  const tags = 'p br hr pre code em strong ul ol li h1 h2 h3 h4 table thead tbody tr th td';
  return DOMPurify.sanitize(html, { ALLOWED_TAGS: tags.split(' '), ALLOWED_ATTR: [] });
}

export function startLanguageServer(downloads: Promise<Downloads>, handlers: Handlers): LSPClient {
  const subscribers = new Set<(message: string) => void>();
  const worker = new PythonWorker('language_server', downloads, {
    fail: handlers.fail,
    receive(message) {
      // The client library answers no request of a server's.
      const { id, method, params } = JSON.parse(message);
      if (method === 'workspace/applyEdit') {
        const result = { applied: handlers.applyEdit(params.edit) };
        worker.send(JSON.stringify({ jsonrpc: '2.0', id, result }));
      } else for (const subscriber of subscribers) subscriber(message);
    },
  });
  return new LSPClient({
    timeout: TIMEOUT_MS,
    sanitizeHTML,
    notificationHandlers: handlers.notifications,
    extensions: [{ clientCapabilities: CAPABILITIES }],
  }).connect({
    send: (message) => worker.send(message),
    subscribe: (subscriber) => subscribers.add(subscriber),
    unsubscribe: (subscriber) => subscribers.delete(subscriber),
  });
}
