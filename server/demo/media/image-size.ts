import { refuse } from "../http/errors.ts";
import type { StoredFile } from "../org/types.ts";

interface Size {
  width: number;
  height: number;
}

/** The size that the header of a PNG, GIF, JPEG or WebP file states. */
export function imageSize(bytes: Uint8Array): Size | undefined {
  const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (data.length < 30) return undefined;
  const has = (offset: number, text: string) =>
    data.toString("latin1", offset, offset + text.length) === text;
  if (has(1, "PNG")) return { width: data.readUInt32BE(16), height: data.readUInt32BE(20) };
  if (has(0, "GIF8")) return { width: data.readUInt16LE(6), height: data.readUInt16LE(8) };
  if (has(0, "\xff\xd8")) return jpegSize(data);
  if (has(8, "WEBPVP8X")) {
    return { width: data.readUIntLE(24, 3) + 1, height: data.readUIntLE(27, 3) + 1 };
  }
  if (has(8, "WEBPVP8L")) {
    const bits = data.readUInt32LE(21);
    return { width: (bits & 0x3fff) + 1, height: ((bits >>> 14) & 0x3fff) + 1 };
  }
  if (!has(8, "WEBPVP8 ")) return undefined;
  return { width: data.readUInt16LE(26) & 0x3fff, height: data.readUInt16LE(28) & 0x3fff };
}

/** Walks the segments up to the one that starts a frame. */
function jpegSize(data: Buffer): Size | undefined {
  for (let offset = 2; offset + 9 <= data.length; offset += 2 + data.readUInt16BE(offset + 2)) {
    if ([0xffc0, 0xffc1, 0xffc2].includes(data.readUInt16BE(offset))) {
      return { width: data.readUInt16BE(offset + 7), height: data.readUInt16BE(offset + 5) };
    }
  }
  return undefined;
}

/** The one picture that a request for an avatar or an emoji must carry. */
export async function readImage([file, ...others]: File[]): Promise<StoredFile> {
  if (!file || others.length > 0) refuse("You must upload exactly one file.");
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!imageSize(bytes)) {
    refuse("Could not decode image; did you upload an image file?", { code: "BAD_IMAGE" });
  }
  return { type: file.type, bytes: () => bytes };
}
