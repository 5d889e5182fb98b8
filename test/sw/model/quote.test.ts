import { expect, test } from "vitest";
import { quoteMarkdown } from "../../../sw/model/quote.ts";

const BEN = { senderId: 10, senderName: "Ben Okafor" };

test("a quotation names its author silently, and links to the message", () => {
  expect(quoteMarkdown(BEN, "https://chat.example.com/#x", "Hello.")).toBe(
    "@_**Ben Okafor|10** [said](https://chat.example.com/#x):\n```quote\nHello.\n```\n",
  );
});

test.each([
  ["`code`", "```"],
  ["```js\nx\n```", "````"],
  ["`````quote\n```\nx\n```\n`````", "``````"],
])("the fence around %j is longer than any inside", (markdown, fence) => {
  expect(quoteMarkdown(BEN, "", markdown)).toContain(`:\n${fence}quote\n${markdown}\n${fence}\n`);
});

test("a name that would break the mention gives way to the id", () => {
  expect(quoteMarkdown({ senderId: 3, senderName: "a**b" }, "", "x")).toMatch(/^@_\*\*\|3\*\* /);
});
