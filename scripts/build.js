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
/** The scripts that load before the first message shows. */
const FIRST = /\/(index-.*|conversation-.*)\.js$/;
const COMPRESSIBLE = /\.(html|js|css|svg|json|webmanifest)$/;

const logLevel = "warn";

/** A second minifier takes 2% more off. It is slow, so only what has a byte budget goes through. */
async function shrink(path) {
  const options = { ecma: 2020, compress: { passes: 2 } };
  await writeFile(path, (await minify(await readFile(path, "utf8"), options)).code);
}

async function buildWorker() {
  const assets = filesUnder("dist").map((path) => path.slice("dist/".length));
  const later = assets.filter((path) => LATER.test(path));
  await writeFile("dist/fonts.json", JSON.stringify(later.map((url) => ({ url, revision: null }))));
  await build({
    logLevel,
    publicDir: false,
    build: {
      emptyOutDir: false,
      // A classic script, since not every supported browser runs module workers.
      rolldownOptions: { input: "sw/main.ts", output: { format: "iife", entryFileNames: "sw.js" } },
    },
  });
  await shrink("dist/sw.js");
  const { warnings } = await injectManifest({
    swSrc: "dist/sw.js",
    swDest: "dist/sw.js",
    globDirectory: "dist",
    globPatterns: ["**/*"],
    // Only the browser's install dialog and launcher show these pictures.
    globIgnores: [...later, "screenshots/**", "icons/{*-512,apple-touch-icon}.png"],
    // Eight digits are enough to tell one file's versions apart.
    manifestTransforms: [
      (entries) => ({
        manifest: entries.map((entry) => ({
          ...entry,
          revision: entry.revision?.slice(0, 8) ?? null,
        })),
      }),
    ],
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
for (const path of filesUnder("dist")) if (FIRST.test(path)) await shrink(path);
await buildWorker();
const compressible = filesUnder("dist").filter((path) => COMPRESSIBLE.test(path));
await Promise.all(compressible.map(compress));

await build({ logLevel, publicDir: false, build: { ssr: "server/main.ts", outDir: "lib" } });
await chmod("lib/main.js", 0o755);
await writeFile(STAMP, sources);
