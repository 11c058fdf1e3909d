/** Fetching Python once, for both workers. */

import { assetUrl } from '../dom';
import { DOWNLOADS, type Downloads } from './protocol';

declare const DOWNLOAD_BYTES: number;

export async function download(report: (bytes: number, total: number) => void): Promise<Downloads> {
  let received = 0;
  const fetchOne = async (name: string) => {
    const response = await fetch(assetUrl(name));
    if (!response.ok || !response.body) throw new Error(`${name}: error ${response.status}`);
    const counting = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, stream) {
        received += chunk.length;
        report(received, DOWNLOAD_BYTES);
        stream.enqueue(chunk);
      },
    });
    return [name, await new Response(response.body.pipeThrough(counting)).blob()] as const;
  };
  return Object.fromEntries(await Promise.all(DOWNLOADS.map(fetchOne)));
}
