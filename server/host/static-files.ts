import { createHash } from "node:crypto";
import { readFile, realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { getMimeType } from "hono/utils/mime";
import { decodeSegments } from "./paths.ts";

/** The compressed copies that the build writes beside each file, best first. */
const ENCODINGS = [
  { name: "br", suffix: ".br", decompress: brotliDecompressSync },
  { name: "gzip", suffix: ".gz", decompress: gunzipSync },
];

interface Asset {
  /** Changes when a new build replaces the file under a running server. */
  version: string;
  hash: string;
  body: Buffer<ArrayBuffer>;
  compressed: Map<string, Buffer<ArrayBuffer>>;
}

/** Answers GET and HEAD with the files under `root`, or with nothing if there is no such file. */
export function staticFiles(root: string): (request: Request) => Promise<Response | undefined> {
  const assets = new Map<string, Asset>();

  return async (request) => {
    const { pathname } = new URL(request.url);
    const file = await locate(root, pathname === "/" ? "/index.html" : pathname);
    if (!file) return undefined;
    let asset = assets.get(file.path);
    if (asset?.version !== file.version) {
      asset = await load(file.path, file.version);
      assets.set(file.path, asset);
    }

    const accepted = acceptedEncodings(request);
    const [encoding, body] = [...asset.compressed].find(([name]) => accepted.has(name)) ?? [];
    const etag = `W/"${asset.hash}"`;
    const headers = new Headers({
      // Names under assets/ carry a hash of their content. All else must be checked on each use.
      "Cache-Control": pathname.startsWith("/assets/")
        ? "public, max-age=31536000, immutable"
        : "no-cache",
      ETag: etag,
      Vary: "Accept-Encoding",
    });
    if (request.headers.get("If-None-Match")?.includes(etag)) {
      return new Response(null, { status: 304, headers });
    }
    headers.set("Content-Type", getMimeType(file.path) ?? "application/octet-stream");
    headers.set("Content-Length", String((body ?? asset.body).length));
    if (encoding) headers.set("Content-Encoding", encoding);
    return new Response(body ?? asset.body, { headers });
  };
}

async function locate(root: string, pathname: string) {
  const segments = decodeSegments(pathname);
  if (!segments || segments.some((segment) => segment.startsWith("."))) return undefined;
  try {
    const path = await realpath(join(root, ...segments));
    const stats = await stat(path);
    const isInside = path.startsWith((await realpath(root)) + sep);
    return isInside && stats.isFile()
      ? { path, version: `${stats.mtimeMs} ${stats.size}` }
      : undefined;
  } catch {
    return undefined;
  }
}

async function load(path: string, version: string): Promise<Asset> {
  const body = await readFile(path);
  const compressed = new Map<string, Buffer<ArrayBuffer>>();
  for (const { name, suffix, decompress } of ENCODINGS) {
    try {
      const copy = await readFile(path + suffix);
      // A file edited after the build must not lose to its outdated copies.
      if (decompress(copy).equals(body)) compressed.set(name, copy);
    } catch {
      // There is no usable copy, as for an image.
    }
  }
  const hash = createHash("sha256").update(body).digest("base64url").slice(0, 22);
  return { version, hash, body, compressed };
}

function acceptedEncodings(request: Request): Set<string> {
  const offers = (request.headers.get("Accept-Encoding") ?? "").toLowerCase().split(",");
  const wanted = offers.filter((offer) => !/;\s*q=0(\.0*)?\s*$/.test(offer));
  return new Set(wanted.map((offer) => offer.replace(/;.*/, "").trim()));
}
