// Builds the app and its service worker into dist/, and the `bulb` command into lib/.
import { build } from "vite";
import { injectManifest } from "workbox-build";

const logLevel = "warn";

await build({ logLevel });

// A classic script, since not every supported browser runs module workers.
await build({
  logLevel,
  publicDir: false,
  build: {
    emptyOutDir: false,
    rolldownOptions: { input: "sw/main.ts", output: { format: "iife", entryFileNames: "sw.js" } },
  },
});

await injectManifest({
  swSrc: "dist/sw.js",
  swDest: "dist/sw.js",
  globDirectory: "dist",
  globPatterns: ["**/*.{html,js,css,svg,png,webmanifest}"],
  dontCacheBustURLsMatching: /^assets\//,
});

await build({ logLevel, publicDir: false, build: { ssr: "server/main.ts", outDir: "lib" } });
