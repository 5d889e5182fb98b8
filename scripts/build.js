// Builds the app and its service worker into dist/, and the `bulb` command into lib/.
import { chmod, readFile, rm, writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";
import { minify } from "terser";
import { build } from "vite";
import { injectManifest } from "workbox-build";
import { filesUnder, hashSources, ROOT, STAMP } from "./project.js";

/** Large and rarely used: the worker fetches these after the first login, not as it installs. */
const LATER = /\.woff2$/;
const COMPRESSIBLE = /\.(html|js|css|svg|json|webmanifest)$/;

const logLevel = "warn";

async function buildWorker() {
  const assets = filesUnder("dist").map((path) => path.slice("dist/".length));
  const later = assets.filter((path) => LATER.test(path));
  await build({
    logLevel,
    publicDir: false,
    define: {
      "self.__LATER_ASSETS": JSON.stringify(later.map((url) => ({ url, revision: null }))),
    },
    build: {
      emptyOutDir: false,
      // A classic script, since not every supported browser runs module workers.
      rolldownOptions: { input: "sw/main.ts", output: { format: "iife", entryFileNames: "sw.js" } },
    },
  });
  // A second minifier takes a few seconds, and 1 kB off the worker. It gains the page too little.
  const script = await readFile("dist/sw.js", "utf8");
  await writeFile(
    "dist/sw.js",
    (await minify(script, { ecma: 2020, compress: { passes: 2 } })).code,
  );
  const { warnings } = await injectManifest({
    swSrc: "dist/sw.js",
    swDest: "dist/sw.js",
    globDirectory: "dist",
    globPatterns: ["**/*"],
    // Only the browser's install dialog shows the screenshots.
    globIgnores: [...later, "screenshots/**"],
    dontCacheBustURLsMatching: /^assets\//,
  });
  // A file left out of the precache would be missing offline.
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
}

async function compress(path) {
  const content = await readFile(path);
  await writeFile(`${path}.br`, await promisify(brotliCompress)(content));
  await writeFile(`${path}.gz`, await promisify(gzip)(content, { level: 9 }));
}

process.chdir(ROOT);
// A test runner that started this script may have set another mode.
process.env.NODE_ENV = "production";
const sources = hashSources();
await rm(STAMP, { force: true });

await build({ logLevel });
await buildWorker();
const compressible = filesUnder("dist").filter((path) => COMPRESSIBLE.test(path));
await Promise.all(compressible.map(compress));

await build({ logLevel, publicDir: false, build: { ssr: "server/main.ts", outDir: "lib" } });
await chmod("lib/main.js", 0o755);
await writeFile(STAMP, sources);
