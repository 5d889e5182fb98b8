import { crc32, deflateSync } from "node:zlib";

/** A colour as 0xRRGGBB. */
export type Color = number;

export function mix(from: Color, to: Color, share: number): Color {
  const part = (shift: number) => {
    const start = (from >> shift) & 255;
    return Math.round(start + (((to >> shift) & 255) - start) * share) << shift;
  };
  return part(16) | part(8) | part(0);
}

/** Just enough of a painter for the demo's pictures, so that it ships no image files. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly #pixels: Uint32Array;

  constructor(width: number, height: number, background: (x: number, y: number) => Color) {
    this.width = width;
    this.height = height;
    this.#pixels = new Uint32Array(width * height).map((_, index) =>
      background(index % width, Math.floor(index / width)),
    );
  }

  /** Paints within `reach` of a centre. `opacity` gets the offset from it, and is clamped. */
  paint(
    x: number,
    y: number,
    reach: number,
    color: Color,
    opacity: (dx: number, dy: number) => number,
  ) {
    const [left, right] = [Math.max(0, x - reach - 1), Math.min(this.width, x + reach + 1)];
    const [top, bottom] = [Math.max(0, y - reach - 1), Math.min(this.height, y + reach + 1)];
    for (let row = Math.floor(top); row < bottom; row++) {
      for (let column = Math.floor(left); column < right; column++) {
        const share = Math.min(1, opacity(column + 0.5 - x, row + 0.5 - y));
        const index = row * this.width + column;
        if (share > 0) this.#pixels[index] = mix(this.#pixels[index] ?? 0, color, share);
      }
    }
  }

  /** A rectangle with rounded corners, given by its centre. */
  box(x: number, y: number, width: number, height: number, radius: number, color: Color): void {
    this.paint(x, y, Math.max(width, height) / 2, color, (dx, dy) => {
      const across = Math.max(0, Math.abs(dx) - width / 2 + radius);
      const down = Math.max(0, Math.abs(dy) - height / 2 + radius);
      return radius + 0.5 - Math.sqrt(across ** 2 + down ** 2);
    });
  }

  disc(x: number, y: number, radius: number, color: Color): void {
    this.box(x, y, 2 * radius, 2 * radius, radius, color);
  }

  glow(x: number, y: number, radius: number, color: Color, strength: number): void {
    const falloff = (dx: number, dy: number) =>
      Math.max(0, 1 - Math.sqrt(dx ** 2 + dy ** 2) / radius);
    this.paint(x, y, radius, color, (dx, dy) => strength * falloff(dx, dy) ** 2);
  }

  /** Fills everything below a curve. */
  ground(color: Color, heightAt: (x: number) => number): void {
    const heights = Array.from({ length: this.width }, (_, x) => heightAt(x));
    const reach = Math.max(this.width, this.height);
    this.paint(0, 0, reach, color, (x, y) => y - (heights[Math.floor(x)] ?? 0) + 0.5);
  }

  toPng(): Uint8Array<ArrayBuffer> {
    // Each row starts with a zero byte, which says that it is not filtered.
    const stride = 1 + 3 * this.width;
    const rows = Buffer.alloc(stride * this.height);
    this.#pixels.forEach((color, index) => {
      const offset = Math.floor(index / this.width) * stride + 1 + 3 * (index % this.width);
      rows.writeUIntBE(color, offset, 3);
    });
    const eightBitRgb = Buffer.of(8, 2, 0, 0, 0);
    return Buffer.concat([
      Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
      chunk("IHDR", Buffer.concat([uint32(this.width), uint32(this.height), eightBitRgb])),
      chunk("IDAT", deflateSync(rows)),
      chunk("IEND", Buffer.of()),
    ]);
  }
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}
