/**
 * A work in a URL's fragment: `#v1.` and the base64url of its JSON, compressed with zlib.
 *
 * Old links must keep working. So a change that older pages would misread needs a new version.
 */

import { zlibSync } from 'fflate';
import { filledIn, type Work, workFrom } from './work';

const VERSION = 1;
export const MAX_BYTES = 1 << 20;
// Compressed text can swell a thousandfold, so it is unpacked a little at a time.
const CHUNK_BYTES = 1024;
const TOO_LARGE = 'more than 1 MiB, which is too much for a link';

export function isLink(fragment: string): boolean {
  return fragment.length > 1;
}

export function fragmentOf(work: Work): string {
  const json = new TextEncoder().encode(JSON.stringify(filledIn(work)));
  if (json.length > MAX_BYTES) throw new Error(`This is ${TOO_LARGE}. Save it as a file instead.`);
  return `#v${VERSION}.${base64Of(zlibSync(json, { level: 9 })).replace(/[+/=]/g, urlSafe)}`;
}

export async function workOf(fragment: string, languages: string[]): Promise<Work> {
  // A chat may take the full stop after a link to be part of it.
  const [, version, data] = /^#v(\d{1,6})\.(.*?)[.,;:!?)\]]{0,3}$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new Error('This link is from a newer playground. Reload the page while you are online.');
  }
  let work: Work;
  try {
    if (Number(version) !== VERSION) throw new Error('It has no version.');
    work = workFrom(JSON.parse(await unpacked(data ?? '')));
  } catch (error) {
    if (error instanceof TooLarge) throw new Error(`This link holds ${TOO_LARGE}.`);
    throw new Error('This link is damaged, perhaps cut short. Ask for the whole of it.');
  }
  if (languages.includes(work.language)) return work;
  throw new Error('This link is for a language that the playground does not have.');
}

export function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

function urlSafe(character: string): string {
  return { '+': '-', '/': '_' }[character] ?? '';
}

class TooLarge extends Error {}

async function unpacked(data: string): Promise<string> {
  if (data.length > 2 * MAX_BYTES) throw new TooLarge();
  const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
  const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  let [taken, size] = [0, 0];
  const chunks = new ReadableStream<BufferSource>({
    pull(stream) {
      if (taken >= packed.length) return stream.close();
      stream.enqueue(packed.slice(taken, taken + CHUNK_BYTES));
      taken += CHUNK_BYTES;
    },
  });
  const reader = chunks.pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: BlobPart[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_BYTES) throw new TooLarge();
    parts.push(part.value);
  }
  return new Blob(parts).text();
}
