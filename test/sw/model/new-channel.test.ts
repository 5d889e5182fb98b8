import { expect, test } from "vitest";
import { checkNewChannel } from "../../../sw/model/new-channel.ts";

const limits = { max_stream_name_length: 6, max_stream_description_length: 3 };
const check = (name, description = "") =>
  checkNewChannel({ name, description }, limits, [{ name: "Design" }]);

test.each([
  ["  ", "Give the channel a name."],
  [" design ", "There is a channel named “Design” already."],
  ["a\tb", "A name cannot hold tabs or control characters."],
  ["1234567", "The name has 7 characters, and the limit is 6."],
])("the name %j is refused", (name, reason) => {
  expect(check(name)).toEqual({ field: "name", reason });
});

test("limits count an emoji once", () => {
  expect(check("🏮".repeat(6), "🏮".repeat(3))).toBeUndefined();
  expect(check("lamps", "four")?.field).toBe("description");
});
