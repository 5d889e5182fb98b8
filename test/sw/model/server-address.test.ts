import fc from "fast-check";
import { expect, test } from "vitest";
import { readServerAddress } from "../../../sw/model/server-address.ts";

test.each([
  ["chat.example.edu", "https://chat.example.edu"],
  [" HTTPS://chat.example.edu/login/ ", "https://chat.example.edu"],
  ["https://chat.example.edu/#narrow/is/dm", "https://chat.example.edu"],
  ["Chat.Example.edu./api/v1?x=1", "https://chat.example.edu"],
  ["https:/chat.example.edu", "https://chat.example.edu"],
  ["//chat.example.edu", "https://chat.example.edu"],
  ["<https://chat.example.edu>", "https://chat.example.edu"],
  ["\u200Bchat。example。edu\u00A0", "https://chat.example.edu"],
  ["chat.example.edu:8443", "https://chat.example.edu:8443"],
  ["https://chat.example.edu:443", "https://chat.example.edu"],
  ["chat.bücher.example", "https://chat.xn--bcher-kva.example"],
  ["localhost:9991", "http://localhost:9991"],
  ["localhost:443", "http://localhost:443"],
  ["zephyr.localhost:9991/", "http://zephyr.localhost:9991"],
  ["http://127.0.0.1:8081", "http://127.0.0.1:8081"],
  ["https://localhost:8443", "https://localhost:8443"],
  ["localhost.example.com", "https://localhost.example.com"],
])("%j means %s", (typed, origin) => {
  expect(readServerAddress(typed)).toEqual({ origin });
});

test.each([
  [" ", "empty"],
  ["my team", "malformed"],
  ["https://", "malformed"],
  ["chat..example.edu", "malformed"],
  ["chat.example.edu:99999", "malformed"],
  ["ftp://chat.example.edu", "malformed"],
  ["javascript:alert(1)", "malformed"],
  ["https://chat.example.edu@other.example", "malformed"],
  ["ada@example.edu", "email"],
  ["http://chat.example.edu", "insecure"],
  ["http://127.0.0.1.example.com", "insecure"],
])("%j is refused as %s", (typed, problem) => {
  expect(readServerAddress(typed)).toMatchObject({ problem });
});

test("any text gives a problem, or an origin that reads back as itself", () => {
  const texts = fc.oneof(fc.string({ unit: "binary" }), fc.webUrl(), fc.domain());
  const property = fc.property(texts, (typed) => {
    const address = readServerAddress(typed);
    if ("origin" in address) expect(readServerAddress(address.origin)).toEqual(address);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
