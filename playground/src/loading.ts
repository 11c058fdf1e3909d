/** The progress bar, from the download to the first checks. */

import { button, element, reasonOf } from './dom';

// Starting Python takes about as long as downloading it on a fast line.
const DOWNLOADED = 0.7;
const RUNNER_READY = 0.85;

export function showDownload(bytes: number, total: number): void {
  const megabytes = (count: number) => (count / 1e6).toFixed(1);
  const text = `Loading Python: ${megabytes(bytes)} of ${megabytes(total)} MB`;
  element('loadingText').textContent = bytes < total ? text : 'Starting Python…';
  element<HTMLProgressElement>('progress').value = (DOWNLOADED * bytes) / total;
}

export function showRunnerReady(): void {
  element<HTMLProgressElement>('progress').value = RUNNER_READY;
  element('loading').hidden = true;
  performance.mark('runner ready');
}

export function showServerReady(): void {
  element('progress').hidden = true;
  performance.mark('server ready');
}

export function showFailure(error: unknown): void {
  element('progress').hidden = true;
  element('loading').hidden = false;
  const text = `Python did not start. ${reasonOf(error)} You can still edit, save and share.`;
  element('loadingText').replaceChildren(
    text,
    button('Try again', () => location.reload()),
  );
}

/** After the download, so that the service worker finds it all in the browser's cache. */
export async function keepForOffline(): Promise<void> {
  // Without it, as on plain HTTP, the playground works as long as there is a network.
  await navigator.serviceWorker?.register('offline.js').catch(() => undefined);
}
