import fc from "fast-check";
import { channelNarrow, directNarrow, topicNarrow } from "../../sw/model/narrow.ts";

/** The same cases on every run, and few enough to be quick. */
export const SEEDED = { seed: 20_260_115, numRuns: 300 };

const AWKWARD = [
  "\0",
  "\n",
  "\r\n",
  "&amp;",
  "__proto__",
  "constructor",
  ":",
  "/",
  ".",
  "%",
  ".2E",
  "%20",
  "#",
  "?",
  "(",
  ")",
  " ",
  "✔ ",
  "İ",
  "ß",
  "Σ",
  "🏮",
  "<b>",
  "\\",
  '"',
];

/** Any text that Zulip could hold, rich in what tends to break keys, URLs and markup. */
export const anyText = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", maxLength: 4 })), {
    maxLength: 8,
  })
  .map((parts) => parts.join(""));

const id = fc.integer({ min: 1, max: 2 ** 31 });

export const SELF_ID = 9;

export const anyConversation = fc.oneof(
  fc.tuple(id, anyText).map(([channelId, topic]) => topicNarrow(channelId, topic)),
  fc
    .array(fc.oneof(id, fc.constant(SELF_ID)), { maxLength: 5 })
    .map((ids) => directNarrow(ids, SELF_ID)),
);

export const anyNarrow = fc.oneof(
  { weight: 4, arbitrary: anyConversation },
  id.map(channelNarrow),
  fc.constantFrom("all", "directs", "mentions", "starred").map((kind) => ({ kind })),
);
