// Keeps one whole release for use offline. The app's files lie in a folder named by their hash and
// never change, so they come from the cache. The entry points name that folder: they come from the
// network while there is one, so that a new deployment shows at once.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build points this name at the release's folder.
const FILE_LIST = new URL("files.json", worker.location.href);
const RELEASE = new URL(".", FILE_LIST).href;
const ROOT = worker.registration.scope;
const ANY_RELEASE = `${ROOT}app-`;

/** How long an entry point may take over the network before its stored copy is used. */
const NETWORK_TIMEOUT_MS = 3000;

/** Tabs opened before a deployment still start workers from their own release. */
const RELEASES_KEPT = 3;

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(ROOT)) {
    event.respondWith(request.url.startsWith(ANY_RELEASE) ? cached(request) : fresh(request));
  }
});

async function keepRelease() {
  /** @type {string[]} */
  const paths = await (await fetch(FILE_LIST)).json();
  const urls = paths.map((path) => ROOT + path);
  const cache = await caches.open(RELEASE);
  await cache.addAll(
    urls.map((url) => new Request(url, { cache: url.startsWith(RELEASE) ? "default" : "reload" })),
  );
  const page = await (await cache.match(`${ROOT}index.html`))?.text();
  if (!page?.includes(RELEASE.slice(ROOT.length))) {
    await caches.delete(RELEASE);
    throw new Error("The site was deployed again while it was being copied.");
  }
  await worker.skipWaiting();
}

async function takeOver() {
  const oldestFirst = await caches.keys();
  const others = oldestFirst.filter((name) => name.startsWith(ANY_RELEASE) && name !== RELEASE);
  await Promise.all(others.slice(0, 1 - RELEASES_KEPT).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function cached(request) {
  return (await caches.match(request, { ignoreVary: true }).catch(() => null)) ?? fetch(request);
}

/** @param {Request} request */
async function fresh(request) {
  const { origin, pathname } = new URL(request.url);
  const file = origin + pathname + (pathname.endsWith("/") ? "index.html" : "");
  const stored = await caches
    .match(file, { cacheName: RELEASE, ignoreVary: true })
    .catch(() => null);
  if (!stored) {
    return fetch(request);
  }
  // Some hosts redirect index.html to ./, and a browser refuses a redirected response to a
  // navigation. A copy of the response does not remember the redirect.
  const kept = stored.redirected ? new Response(stored.body, stored) : stored;
  const answer = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 500 ? response : kept),
    () => kept,
  );
  const timeout = new Promise((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS, kept));
  return Promise.race([answer, timeout]);
}
