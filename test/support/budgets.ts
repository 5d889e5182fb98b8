// The byte budgets, and how they are measured. It works with Playwright's and Puppeteer's pages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ROOT } from "../../scripts/project.js";

/** In bytes, gzipped. */
export const BUDGETS = { page: 68_000, worker: 45_000 };

export const FIRST_CONTENT = { messages: "article", inbox: ".inbox-card li" };

/** The size of a file of the build, at gzip's default level. */
export function gzipped(path: string): number {
  return gzipSync(readFileSync(join(ROOT, "dist", path))).length;
}

/** Run it in a page before its scripts. It notes when a frame with such an element was drawn. */
export function noteFirstContent(selector: string) {
  globalThis.firstContentAt = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now());
      requestAnimationFrame(() => port2.postMessage("drawn"));
    });
    observer.observe(document, { childList: true, subtree: true });
  });
}

/**
 * Opens `url` in a blank tab that runs `noteFirstContent`, and gives the gzipped size of the HTML
 * and of each script and stylesheet that it had begun to request by then.
 */
export async function bytesBeforeContent(page, url: string) {
  const requested = new Set<string>();
  page.on("request", (request) => {
    if (/(?<!\/sw)\.(js|css)$/.test(request.url())) requested.add(request.url());
  });
  await page.goto(url);
  const shownAt = await page.evaluate(() => globalThis.firstContentAt);
  // A request is timed only once it has ended.
  await page.evaluate(
    async (urls) => {
      while (urls.some((each) => performance.getEntriesByName(each).length === 0)) {
        await new Promise(requestAnimationFrame);
      }
    },
    [...requested],
  );
  const early: string[] = await page.evaluate(
    (shownAt) =>
      performance
        .getEntriesByType("resource")
        .filter(({ name, startTime }) => startTime <= shownAt && /\.(js|css)$/.test(name))
        .map(({ name }) => name.replace(new URL(".", location.href).href, "")),
    shownAt,
  );
  const files = Object.fromEntries(["index.html", ...early].map((path) => [path, gzipped(path)]));
  return { files, total: Object.values(files).reduce((sum, bytes) => sum + bytes) };
}
