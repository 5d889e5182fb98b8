// The server's emoji data has no groups, so they are told by the first code point.

/** Ranges in hexadecimal, in the order shown. The first group that takes an emoji keeps it. */
const GROUPS = [
  [
    "Smileys",
    "1f600-1f637 1f641-1f644 1f910-1f917 1f920-1f925 1f927-1f92f 1f970-1f976 1f978-1f97a 1f9d0 1fae0-1faef 2639-263a 1f638-1f640 1f648-1f64a 1f479-1f47b 1f47d-1f480 1f4a9 2763-2764 1f493-1f49f 1f5a4 1f90d-1f90e 1f9e1 1fa75-1fa77",
  ],
  [
    "People",
    "1f446-1f450 1f918-1f91f 1f90c 1f90f 1faf0-1faff 270a-270d 261d 1f590-1f596 1f64b-1f64f 1f645-1f647 1f440-1f445 1f4aa 1f464-1f478 1f47c 1f481-1f483 1f485-1f487 1f48f 1f491 1f574-1f57a 1f926 1f930-1f937 1f977 1f9b4-1f9b9 1f9bb 1f9be-1f9bf 1f9cc-1f9cf 1f9d1-1f9e0 1fac0-1fac5 1f6b6",
  ],
  [
    "Nature",
    "1f400-1f43f 1f980-1f9ae 1fab0-1fabf 1face-1facf 1f54a 1f577-1f578 1f331-1f33c 1f33e-1f344 1f490 1f940 1f308 1f30a-1f32c 2600-2604 2614 2618 26a1 26c4-26c8 2744 2b50 1f525 1f4a7",
  ],
  [
    "Food and drink",
    "1f345-1f37f 1f32d-1f330 1f33d 1f382 1f942-1f944 1f950-1f96f 1f9c0-1f9cb 1fad0-1fadf 2615",
  ],
  [
    "Activities",
    "1f380-1f393 1f396-1f3d3 1f3f8-1f3f9 1f938-1f93f 1f941 1f945-1f94f 26bd-26be 26f3 26f7-26f9 1f6b4-1f6b5 265f 1fa80-1fa8f",
  ],
  [
    "Places and travel",
    "1f680-1f6a8 1f6b2 1f6e3-1f6ff 1f3d4-1f3f0 1f300-1f309 1f5fa-1f5ff 1f54b-1f54d 2708 2693 26e9-26fd",
  ],
  ["Flags", "1f3f3-1f3f4 1f6a9 1f1e6-1f1ff"],
  [
    "Objects",
    "1f451-1f4ff 1f50b-1f517 1f526-1f52e 1f56f-1f5f3 1f9e2-1f9ff 1f97b-1f97f 1fa70-1faaf 1f6aa-1f6d2 231a-231b 23f0-23f3 260e 2692-2699 2702 2709-2712",
  ],
] as const;

const REST = "Symbols";

const RANGES = GROUPS.flatMap(([group, ranges]) =>
  ranges.split(" ").map((range) => {
    const [from = 0, to = from] = range.split("-").map((hex) => parseInt(hex, 16));
    return { group, from, to };
  }),
);

export interface Placing {
  group: string;
  /** Sorts by group, then by range, then by code. */
  order: number;
}

export function placeEmoji(code: string): Placing {
  const point = parseInt(code, 16);
  const found = RANGES.findIndex(({ from, to }) => from <= point && point <= to);
  const index = found < 0 ? RANGES.length : found;
  return { group: RANGES[index]?.group ?? REST, order: index * 0x110000 + point };
}
