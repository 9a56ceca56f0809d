// The service worker, which keeps the page for use without a network. scripts/finish_build.mjs puts BUILD above this.

// Several copies may be served from one origin, so each cache is named for its folder.
const [PAGE, WORDS] = [BUILD.page, BUILD.words].map((hash) => `${registration.scope} ${hash}`);

// A new version waits until every tab is closed, or the user asks for it. Other tabs then run on as they were, since a
// running page needs none of its old files.
addEventListener("message", ({ data }) => data === "take over" && skipWaiting());

addEventListener("install", (event) => {
  event.waitUntil(caches.open(PAGE).then((cache) => cache.addAll(BUILD.files.map((file) => new Request(file, { cache: "no-cache" })))));
});

addEventListener("activate", (event) => {
  const isOld = (name) => name.startsWith(`${registration.scope} `) && name !== PAGE && name !== WORDS;
  event.waitUntil(caches.keys().then((names) => Promise.all([clients.claim(), ...names.filter(isOld).map((name) => caches.delete(name))])));
});

async function answer(request) {
  const path = request.url.slice(registration.scope.length).split(/[?#]/)[0];
  const isPage = request.mode === "navigate" && ["", "index.html"].includes(path);
  const isWords = path.startsWith("words/");
  const cache = await caches.open(isWords ? WORDS : PAGE);
  const kept = await cache.match(isPage ? "./" : request);
  if (kept) return kept;
  const response = await fetch(request);
  if (isWords && response.ok) await cache.put(request, response.clone()).catch(() => {});
  return response;
}

addEventListener("fetch", (event) => event.request.method === "GET" && event.respondWith(answer(event.request)));
