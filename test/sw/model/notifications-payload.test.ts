import fc from "fast-check";
import { expect, test } from "vitest";
import {
  encodePayload,
  MAX_PAYLOAD_BYTES,
  MAX_WITHDRAWN_IDS,
  noticeFromWire,
  parsePayload,
} from "../../../sw/model/notifications-payload.ts";
import { plainText } from "../../../sw/model/notifications-text.ts";
import samples from "../../app/content/fixtures/rendered-content.json" with { type: "json" };

const ENVELOPE = {
  server: "https://chat.example.com",
  userId: 9,
  withdrawnIds: Array.from({ length: MAX_WITHDRAWN_IDS }, (_, index) => 2_000_000_000 + index),
};

function payloadOf(overrides) {
  const wire = {
    ...{ id: 1, timestamp: 1, sender_id: 10, sender_full_name: "Ben", content: "<p>Hi</p>" },
    ...{ type: "stream", stream_id: 7, display_recipient: "design", subject: "handles" },
    ...overrides,
  };
  return { ...noticeFromWire(wire, 9, "mention"), ...ENVELOPE };
}

test.each([
  ["spoiler", "The ending\n(spoiler)"],
  ["spoiler holding code and an image", "More\n(spoiler)"],
  ["table", "Part Count\nWick 4\nFrame 2"],
  ["inline math", "The area is \\pi r^2 exactly."],
  ["global time", "Meet at 2030-10-31 17:30 UTC."],
  ["emoji by name", "🔥 👍 ❤"],
  ["realm emoji", "Shiny :lantern_glow: and moving :blinky:"],
  ["image in a list", "• tall.jpg\n• after"],
  ["image in a quote", "> tall.jpg"],
  ["raw HTML is escaped", '<b>bold?</b> <img src=x onerror="alert(1)"> <!-- hidden? -->'],
  ["entities and quotes", "& © 🔥 &nosuch; a < b > c \"q\" 'a'"],
])("the text of %s", (name, text) => {
  expect(plainText(samples.find((sample) => sample.name === name).html)).toBe(text);
});

test("escapes are undone once, and impossible characters are replaced", () => {
  expect(plainText("&amp;lt; &constructor; &#x1F525; &#9999999;")).toBe("&lt; &constructor; 🔥 �");
});

test("a notice names its conversation and is never blank", () => {
  expect(payloadOf({}).title).toBe("#design > handles");
  expect(payloadOf({ subject: "" }).title).toBe("#design > general chat");
  expect(payloadOf({ content: "<p>/me bows</p>", is_me_message: true }).text).toBe("Ben bows");
  expect(payloadOf({ content: '<div><img src="a.png"></div>' }).text).toBe("(attachment)");
  const display_recipient = ["Ada", "Ben", "Cleo"].map((full_name, n) => ({
    id: 9 + n,
    full_name,
  }));
  expect(payloadOf({ type: "private", display_recipient }).title).toBe("Ben, Cleo");
});

test("a payload fits and parses in any script", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }),
    fc.constantFrom("\0", '"', "\\", "灯", "𠮷"),
  );
  const text = (length) => unit.map((character) => character.repeat(length));
  const wire = fc.record({
    content: text(10_000),
    subject: text(60),
    display_recipient: text(60),
    sender_full_name: text(100),
  });
  const fits = (overrides) => {
    const payload = payloadOf(overrides);
    const json = encodePayload(payload);
    expect(Buffer.byteLength(json)).toBeLessThanOrEqual(MAX_PAYLOAD_BYTES);
    const parsed = parsePayload(json);
    expect(parsed).toEqual({ ...payload, text: expect.any(String) });
    expect(parsed.text.isWellFormed()).toBe(true);
    expect(payload.text.startsWith(parsed.text.replace(/…$/, ""))).toBe(true);
  };
  fc.assert(fc.property(wire, fits), { seed: 1, numRuns: 200 });
});

test("a conversation too large to name becomes a summary", () => {
  const display_recipient = Array.from({ length: 900 }, (_, id) => ({ id, full_name: "Someone" }));
  const json = encodePayload(payloadOf({ type: "private", display_recipient }));
  expect(parsePayload(json)).toEqual({ type: "summary", count: 1, ...ENVELOPE });
});

test.each(["", "null", "{}", '{"type":"test"}', '{"type":"new","server":"a","userId":1}'])(
  "%j is no payload",
  (json) => expect(parsePayload(json)).toBeUndefined(),
);
