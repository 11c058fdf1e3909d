/** The language server in its worker, and the LSP client that talks to it. */

import { LSPClient, type LSPClientConfig, type Transport } from '@codemirror/lsp-client';
import DOMPurify from 'dompurify';
import type { WorkspaceEdit } from 'vscode-languageserver-protocol';
import type { Downloads } from './protocol';
import { PythonWorker } from './pythonWorker';

export interface Handlers {
  notifications: LSPClientConfig['notificationHandlers'];
  /** False if the text has changed in the meantime. */
  applyEdit(edit: WorkspaceEdit): boolean;
  /** The first worker could not start. */
  fail(reason: string): void;
  /** A worker has died. The next one starts when this settles. */
  died(reason: string): Promise<void>;
  /** The new server has been sent the program, and knows nothing else. */
  reconnected(): void;
}

/** The error code of a request that died with its worker. */
export const SERVER_CANCELLED = -32802;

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
  const client = new LSPClient({
    timeout: TIMEOUT_MS,
    initializationOptions: { completesOnRequest: true },
    sanitizeHTML,
    notificationHandlers: handlers.notifications,
    extensions: [{ clientCapabilities: CAPABILITIES }],
  });
  let hasEverStarted = false;

  function connect(mayStart: Promise<void>): void {
    const files = mayStart.then(() => downloads);
    const transport = new WorkerTransport(files, handlers.applyEdit, (reason) => {
      if (!hasEverStarted) return handlers.fail(reason);
      transport.refuseUnanswered();
      client.disconnect();
      connect(handlers.died(reason));
      handlers.reconnected();
    });
    void transport.worker.ready.then(() => {
      hasEverStarted = true;
    });
    client.connect(transport);
  }

  connect(Promise.resolve());
  return client;
}

class WorkerTransport implements Transport {
  readonly worker: PythonWorker;
  private readonly subscribers = new Set<(message: string) => void>();
  private readonly unanswered = new Set<number>();

  constructor(
    downloads: Promise<Downloads>,
    private readonly applyEdit: Handlers['applyEdit'],
    fail: (reason: string) => void,
  ) {
    const receive = (message: string) => this.receive(message);
    this.worker = new PythonWorker('language_server', downloads, { fail, receive });
  }

  send(message: string): void {
    const { id, method } = JSON.parse(message);
    // A refused `initialize` would fail all that waits for the next server.
    if (id !== undefined && method && method !== 'initialize') this.unanswered.add(id);
    this.worker.send(message);
  }

  subscribe(subscriber: (message: string) => void): void {
    this.subscribers.add(subscriber);
  }

  unsubscribe(subscriber: (message: string) => void): void {
    this.subscribers.delete(subscriber);
  }

  refuseUnanswered(): void {
    const error = { code: SERVER_CANCELLED, message: 'Python had to start again. Try once more.' };
    for (const id of this.unanswered) this.receive(JSON.stringify({ jsonrpc: '2.0', id, error }));
  }

  private receive(message: string): void {
    const { id, method, params } = JSON.parse(message);
    if (!method) this.unanswered.delete(id);
    // The client library answers no request of a server's.
    if (method === 'workspace/applyEdit') {
      const result = { applied: this.applyEdit(params.edit) };
      this.worker.send(JSON.stringify({ jsonrpc: '2.0', id, result }));
    } else for (const subscriber of this.subscribers) subscriber(message);
  }
}
