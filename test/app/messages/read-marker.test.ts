import { expect, test } from "vitest";
import { marksOnScroll, ReadMarker } from "../../../app/messages/read-marker.ts";

test.each([
  [1, ["topic", "direct", "channel", "all", "mentions"]],
  [2, ["topic", "direct"]],
  [3, []],
])("policy %d marks in %j", (policy, kinds) => {
  const all = ["topic", "direct", "channel", "all", "mentions", "starred"];
  expect(all.filter((kind) => marksOnScroll({ kind }, policy))).toEqual(kinds);
});

test("marks in batches, and leaves what was marked unread on purpose", () => {
  const batches = [];
  const marker = new ReadMarker((ids) => batches.push(ids));
  marker.see(1, false);
  for (const id of [1, 2, 3, 2]) marker.see(id, true);
  marker.pause();
  marker.see(4, true);
  marker.flush();
  expect(batches).toEqual([[2, 3]]);

  marker.resume();
  for (const id of [1, 4]) marker.see(id, true);
  marker.flush();
  expect(batches).toEqual([
    [2, 3],
    [1, 4],
  ]);
});
