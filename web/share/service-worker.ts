// Keeps the site working offline. It answers only for the site's own files, and prefers the network for those whose
// names hold no hash. A new version takes over once the old one's tabs have closed, so no tab mixes the two.

/** The part of a service worker's scope that is used here; TypeScript cannot have it beside the DOM's types. */
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** Filled in by the build. The page's files are fetched at once, the others when first used. */
const { version, page, others }: { version: string; page: string[]; others: string[] } = import.meta.env.SITE_FILES;
/** A classroom's network is more often slow than gone. */
const PATIENCE_MILLISECONDS = 3000;

const { scope } = self.registration;
const family = `rondo ${scope} `;
const cacheName = family + version;

self.addEventListener("install", (event) => {
  // The browser's own cache may still hold the previous version's page.
  const requests = page.map((path) => new Request(scope + path, { cache: path ? "force-cache" : "no-cache" }));
  event.waitUntil(caches.open(cacheName).then((cache) => cache.addAll(requests)));
});

self.addEventListener("activate", (event) => {
  const dropOld = async () => {
    for (const name of await caches.keys())
      if (name.startsWith(family) && name !== cacheName) await caches.delete(name);
  };
  event.waitUntil(dropOld().then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  const path = url
    .slice(scope.length)
    .replace(/[?#].*/s, "")
    .replace(/index\.html$/, "");
  const isOurs = url.startsWith(scope) && (page.includes(path) || others.includes(path));
  if (method === "GET" && isOurs) event.respondWith(answer(event, path));
});

async function answer(event: WorkerEvent, path: string): Promise<Response> {
  const cache = await caches.open(cacheName);
  const kept = await cache.match(scope + path, { ignoreVary: true });
  if (kept && path.startsWith("assets/")) return kept;
  const fresh = fetch(event.request);
  if (kept) {
    const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, kept));
    return Promise.race([fresh.catch(() => kept), late]);
  }
  const response = await fresh;
  if (response.ok) event.waitUntil(cache.put(scope + path, response.clone()));
  return response;
}

export {};
