/** The service worker, which keeps the whole site for visits without a network. */

declare const VERSION: string;
declare const ASSETS: string[];

interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const HOME = new URL('.', location.href).href;
// Several copies of the playground may share a host, each under its own path.
const CACHE = `${HOME} ${VERSION}`;

async function keepSite(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request(HOME, { cache: 'no-cache' }), ...ASSETS]);
}

async function forgetOtherVersions(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(`${HOME} `) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
}

/** An asset never changes. The page does, and it names the newest assets. */
async function answer(request: Request): Promise<Response> {
  const cache = await caches.open(CACHE);
  const address = request.url.replace(/[?#].*/, '');
  const isPage = address === HOME || address === `${HOME}index.html`;
  const kept = await cache.match(isPage ? HOME : address, { ignoreVary: true });
  if (!kept) return fetch(request);
  return isPage ? fetch(request).catch(() => kept) : kept;
}

addEventListener('install', (event) => (event as Lasting).waitUntil(keepSite()));
addEventListener('activate', (event) => (event as Lasting).waitUntil(forgetOtherVersions()));
addEventListener('fetch', (event) => {
  const fetching = event as Fetching;
  fetching.respondWith(answer(fetching.request));
});

export {};
