import { expect, test } from "vitest";
import { readSettings } from "./settings.js";

const ENV = {
  ZULIP_SITE: "Chat.Example.com/#inbox",
  ZULIP_MEMBER: "ada@example.com:a:b: c",
  ZULIP_COLLEAGUE: "ben@example.com:secret",
  ZULIP_ADMIN: "olive@example.com:secret",
};

test("an address is read as typed, and a password may hold colons", () => {
  expect(readSettings(ENV)).toMatchObject({
    origin: "https://chat.example.com",
    member: { email: "ada@example.com", password: "a:b: c" },
  });
});

test.each([
  [{ ZULIP_SITE: undefined, ZULIP_ADMIN: " " }, /^set ZULIP_SITE, ZULIP_ADMIN \(.*\)$/],
  [{ ZULIP_SITE: "ftp://example.com" }, /^ZULIP_SITE must be an address/],
  [{ ZULIP_ADMIN: "secret" }, /^ZULIP_ADMIN must be email:password$/],
  [{ ZULIP_COLLEAGUE: "Ada@example.com:x" }, /must be different people$/],
])("%o is refused", (change, reason) => {
  expect(() => readSettings({ ...ENV, ...change })).toThrow(reason);
});
