import type { StoredFile } from "../org/types.ts";
import { cycle, pick, seededRandom } from "../random.ts";
import { Canvas, type Color, mix } from "./canvas.ts";

export const PHOTO_SIZE = { width: 840, height: 560 };

const PALETTE = [0xe9a23b, 0xd96c4f, 0x4f9d8a, 0x5b7fc7, 0x9a6fc0, 0xd46a94, 0x6fa84f];
const FLAME = 0xffd27a;

/** A PNG that is drawn when it is first asked for. */
function picture(draw: () => Canvas): StoredFile {
  let bytes: Uint8Array<ArrayBuffer> | undefined;
  return { type: "image/png", bytes: () => (bytes ??= draw().toPng()) };
}

function drawLantern(canvas: Canvas, x: number, y: number, size: number, body: Color): void {
  canvas.glow(x, y, size * 1.7, FLAME, 0.6);
  const [ring, thickness] = [size * 0.2, size * 0.022];
  canvas.paint(x, y - size * 0.52, size / 4, body, (dx, dy) =>
    dy > 0 ? 0 : thickness + 0.5 - Math.abs(Math.hypot(dx, dy) - ring),
  );
  canvas.box(x, y, size * 0.66, size * 0.86, size * 0.24, 0xffc561);
  canvas.glow(x, y, size * 0.42, 0xfffbe8, 1.6);
  canvas.box(x, y - size * 0.46, size * 0.5, size * 0.15, size * 0.05, body);
  canvas.box(x, y + size * 0.46, size * 0.54, size * 0.15, size * 0.05, body);
}

export const duskPhoto = picture(() => {
  const { width, height } = PHOTO_SIZE;
  const canvas = new Canvas(width, height, (_, y) =>
    y < 220
      ? mix(0x1d2452, 0x7a4a86, y / 220)
      : mix(0x7a4a86, 0xf7a365, Math.min(1, (y - 220) / 150)),
  );
  const random = seededRandom(7);
  for (let star = 0; star < 70; star++) {
    canvas.glow(random() * width, random() ** 2 * 220, 2 + random() * 2, 0xffffff, 2);
  }
  canvas.glow(620, 360, 260, 0xffd9a0, 0.8);
  [0x8a527f, 0x573a6e, 0x33295a, 0x1a1838].forEach((color, layer) => {
    const wave = (x: number) => 26 * Math.sin(x / 150 + layer * 2.2) + 9 * Math.sin(x / 53 + layer);
    canvas.ground(color, (x) => 345 + layer * 45 + wave(x));
  });
  drawLantern(canvas, 700, 440, 34, 0x14122b);
  drawLantern(canvas, 520, 462, 58, 0x14122b);
  drawLantern(canvas, 250, 430, 140, 0x14122b);
  return canvas;
});

export const coloursPhoto = picture(() => {
  const { width, height } = PHOTO_SIZE;
  const canvas = new Canvas(width, height, (_, y) => mix(0xf3e6d4, 0xe4cdb0, y / height));
  canvas.ground(0xc9a27c, () => 402);
  [0xc4583b, 0x3f7d6b, 0x2f3f73].forEach((color, index) => {
    const x = 180 + index * 240;
    drawLantern(canvas, x, 285, 220, color);
    canvas.box(x, 480, 96, 36, 18, color);
  });
  return canvas;
});

/** Brightness through the night for two versions of the firmware. */
export const batteryChart = picture(() => {
  const { width, height } = PHOTO_SIZE;
  const canvas = new Canvas(width, height, () => 0xfbfaf7);
  for (let line = 0; line < 5; line++) canvas.box(420, 80 + line * 100, 720, 2, 1, 0xe3e0d8);
  const plot = (color: Color, knee: number) => {
    for (let x = 60; x <= 780; x += 0.5) {
      const charge = (1 - (x - 60) / 3400) / (1 + Math.exp((x - knee) / 26));
      canvas.disc(x, 478 - 380 * charge, 3.5, color);
    }
  };
  plot(0x9aa3b2, 470);
  plot(0xe08a1e, 680);
  return canvas;
});

export const lanternIcon = picture(() => {
  const canvas = new Canvas(128, 128, (_, y) => mix(0x2b2f6b, 0x6a3f7d, y / 128));
  drawLantern(canvas, 64, 71, 78, 0x17152f);
  return canvas;
});

/** Stands in for an uploaded photo: the same seed always gives the same person. */
export function portrait(seed: number, hasLongHair: boolean): StoredFile {
  return picture(() => {
    const backdrop = cycle(PALETTE, seed * 3);
    const skin = cycle([0xf3cfb3, 0x8d5a3b, 0xc68c62, 0xe8b796], seed + 3);
    const hair = cycle([0xb5763a, 0x1f1a1c, 0x2a1d1a, 0x4a3226], seed + 3);
    const canvas = new Canvas(160, 160, (_, y) => mix(backdrop, 0xffffff, 0.6 - y / 600));
    if (hasLongHair) canvas.box(80, 80, 84, 108, 40, hair);
    canvas.box(80, 165, 116, 84, 40, mix(backdrop, 0x1c2033, 0.45));
    canvas.box(80, 114, 26, 36, 13, mix(skin, 0x000000, 0.1));
    canvas.disc(80, 62, 36, hair);
    canvas.box(80, 78, 60, 66, 28, skin);
    canvas.box(hasLongHair ? 70 : 80, 46, 50, 20, 10, hair);
    for (const x of [68, 92]) canvas.disc(x, 77, 3, 0x2a1d1a);
    canvas.paint(80, 86, 14, 0x6b2f2a, (dx, dy) =>
      dy < 6 ? 0 : 1.6 - Math.abs(Math.hypot(dx, dy) - 11),
    );
    return canvas;
  });
}

/** A mirrored pattern for someone with no picture, as Gravatar would give. */
export function identicon(seed: number): StoredFile {
  return picture(() => {
    const random = seededRandom(seed);
    const color = pick(random, PALETTE);
    const canvas = new Canvas(96, 96, () => mix(color, 0xffffff, 0.8));
    for (let cell = 0; cell < 15; cell++) {
      if (random() < 0.4) continue;
      const [offset, y] = [(cell % 3) * 13, 22 + Math.floor(cell / 3) * 13];
      for (const x of [48 - offset, 48 + offset]) canvas.box(x, y, 13, 13, 4, color);
    }
    return canvas;
  });
}
