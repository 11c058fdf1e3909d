/** Messages to and from the host: VS Code, or the page that has the view in a frame. */

import type { FromView, Requests, SavedState, ToView } from '../src/boardView/messages';

const vscode = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;
export const isInVsCode = vscode !== undefined;

const waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastId = 0;

export function post(message: FromView): void {
  if (vscode) vscode.postMessage(message);
  else parent.postMessage(message, location.origin);
}

export function save(state: SavedState): void {
  vscode?.setState(state);
}

/** Never settles once `signal` has aborted it, so an outdated answer cannot be used by mistake. */
export function request<Method extends keyof Requests>(
  method: Method,
  params: Requests[Method]['params'],
  signal: AbortSignal,
): Promise<Requests[Method]['result']> {
  const id = ++lastId;
  const cancel = () => {
    waiting.delete(id);
    post({ type: 'cancel', id });
  };
  signal.addEventListener('abort', cancel);
  post({ type: 'request', id, method, params });
  return new Promise<unknown>((resolve, reject) => waiting.set(id, { resolve, reject })).finally(
    () => {
      waiting.delete(id);
      signal.removeEventListener('abort', cancel);
    },
  ) as Promise<Requests[Method]['result']>;
}

export function listen(receive: (message: ToView) => void): void {
  window.addEventListener('message', ({ data, source, origin }: MessageEvent<ToView>) => {
    if (!vscode && (source !== parent || origin !== location.origin)) return;
    if (data.type === 'answer') waiting.get(data.id)?.resolve(data.result);
    else if (data.type === 'refusal') waiting.get(data.id)?.reject(new Error(data.message));
    else receive(data);
  });
  post({ type: 'ready' });
}
