// The least that any page needs: one precached file that paints 50 short rows from IndexedDB.
import type { Page } from "puppeteer-core";

const PAGE = `<!doctype html><title>Floor</title><body><script>
const opening = indexedDB.open("floor");
opening.onupgradeneeded = () => {
  const rows = opening.result.createObjectStore("rows");
  for (let id = 0; id < 50; id++) rows.put("This is the short row number " + id, id);
};
opening.onsuccess = () => {
  opening.result.transaction("rows").objectStore("rows").getAll().onsuccess = ({ target }) => {
    for (const text of target.result) {
      document.body.appendChild(document.createElement("p")).textContent = text;
    }
  };
};
</script>`;

const WORKER = `
oninstall = (event) => event.waitUntil(caches.open("floor").then((cache) => cache.add("/")));
onfetch = (event) => event.respondWith(caches.match("/"));`;

export function serveFloor(request: Request): Response {
  const [body, type] = request.url.endsWith("/sw.js") ? [WORKER, "javascript"] : [PAGE, "html"];
  return new Response(body, { headers: { "Content-Type": `text/${type}` } });
}

export async function installFloor(page: Page): Promise<void> {
  await page.evaluate(async () => {
    await navigator.serviceWorker.register("/sw.js");
    await navigator.serviceWorker.ready;
  });
}
