import { expect, test } from "vitest";
import { pace, ROWS_PER_STEP } from "../../../app/messages/pacing.ts";

const SCREEN = { height: 520, above: 60 };

/** The messages with ids `from` to `to` of a conversation of 100, in which two people alternate. */
function stretch(from, to, senderOf = (id) => id % 2) {
  const ids = Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const messages = ids.map((id) => ({ id, senderId: senderOf(id) }));
  return { messages, hasOlder: from > 1, hasNewer: to < 100 };
}

test.each([
  ["from the message being read", 50, stretch(48, 59)],
  ["from the start", 1, stretch(1, 10)],
  ["upward, when little follows", 98, stretch(90, 100)],
  ["upward from the end", Infinity, stretch(90, 100)],
])("at first it fills the screen %s", (_, readingId, shown) => {
  expect(pace(undefined, stretch(1, 100), readingId, SCREEN)).toEqual(shown);
});

test("one sender's rows are lower, so it takes more of them", () => {
  const alone = () => 7;
  expect(pace(undefined, stretch(1, 100, alone), 50, SCREEN)).toEqual(stretch(47, 67, alone));
});

test.each([
  ["three lines", "<p>a<br>\nb</p>\n<p>c</p>", 6],
  ["a paragraph that must wrap twice", `<p>${"word ".repeat(60)}</p>`, 6],
  ["a long link with a short text", `<p><a href="${"x".repeat(500)}">a</a></p>`, 10],
  ["a closed spoiler", `<div class="spoiler-block">${"<p>a</p>".repeat(9)}</div>`, 10],
])("rows of %s count for the least that they take", (_, html, count) => {
  const all = stretch(1, 100);
  const messages = all.messages.map((message) => ({ ...message, html }));
  expect(pace(undefined, { ...all, messages }, 1, SCREEN).messages).toHaveLength(count);
});

test("then it grows by a step at each end, and lets go of what the feed has", () => {
  const held = stretch(40, 60);
  const step = ROWS_PER_STEP;
  expect(pace(held, stretch(1, 100), 50, SCREEN)).toEqual(stretch(40 - step, 60 + step));
  expect(pace(held, stretch(45, 62), 50, SCREEN)).toEqual(stretch(45, 62));
});

test("all that arrives at the end shows at once", () => {
  const held = { ...stretch(40, 60), hasNewer: false };
  expect(pace(held, stretch(40, 100), Infinity, SCREEN)).toEqual(stretch(40, 100));
});

test("a jump starts over with a screenful, also to what has only now been fetched", () => {
  for (const hasOlder of [true, false]) {
    const held = { ...stretch(90, 100), hasOlder };
    expect(pace(held, stretch(1, 100), 50, SCREEN)).toEqual(stretch(48, 59));
  }
});
