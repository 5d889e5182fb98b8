/** Builds the gallery as the app is built, policy included, and serves it with made-up media. */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";

function picture(width, height) {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="#4b3a78"/><circle cx="50%" cy="50%" r="${Math.min(width, height) / 3}" fill="#fc5"/></svg>`;
}

/** A second of 8-bit mono silence. */
function silence() {
  const header = "52494646641f000057415645666d74201000000001000100401f0000401f000001000800";
  return Buffer.concat([Buffer.from(`${header}64617461401f0000`, "hex"), Buffer.alloc(8000, 128)]);
}

function media({ url }, response) {
  if (/missing|flicker/.test(url)) return response.writeHead(504).end();
  if (url.endsWith(".wav")) return response.setHeader("Content-Type", "audio/wav").end(silence());
  const size = url.includes("tall")
    ? [600, 900]
    : /anim|emoji/.test(url)
      ? [200, 200]
      : [1200, 800];
  return response.setHeader("Content-Type", "image/svg+xml").end(picture(...size));
}

export async function serveGallery() {
  const outDir = await mkdtemp(join(tmpdir(), "bulb-gallery-"));
  const config = {
    configFile: join(import.meta.dirname, "../../../vite.config.ts"),
    root: import.meta.dirname,
    logLevel: "warn",
    build: { outDir, emptyOutDir: true },
  };
  await build(config);
  const server = await preview({
    ...config,
    preview: { host: "127.0.0.1", port: 0 },
    plugins: [
      {
        name: "media",
        configurePreviewServer: (vite) => void vite.middlewares.use("/media", media),
      },
    ],
  });
  return {
    url: `http://127.0.0.1:${server.httpServer.address().port}/`,
    async close() {
      await server.close();
      await rm(outDir, { recursive: true });
    },
  };
}
