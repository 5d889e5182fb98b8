import { expect, test } from "vitest";
import { describe, type Facts } from "../../../app/notifications/describe.ts";

const relay = "https://relay.example.com/";
const enrolled = { relay, enrolment: { relay, id: "1", token: "t" } };
const unreachable = { reason: "No answer.", isUnreachable: true };
const refused = { reason: "The key was refused.", isUnreachable: false };

const FACTS: Facts = {
  mustInstall: false,
  canNotify: true,
  canPush: true,
  permission: "granted",
  setup: {},
  problem: undefined,
  relayName: "relay.example.com",
  whyNoRelay: "This site has no relay.",
};

test.each([
  [{ mustInstall: true, canNotify: false }, "install", "Home Screen"],
  [{ canNotify: false }, "unsupported", "cannot show"],
  [{ permission: "denied", setup: enrolled }, "blocked", "browser’s settings"],
  [{ permission: "default", setup: enrolled }, "off", "even when Bulb is closed"],
  [{ permission: "default", relayName: undefined }, "off", "no relay"],
  [{ setup: { isOff: true } }, "off", "even when Bulb is closed"],
  [{}, "open", "A relay can"],
  [{ canPush: false, relayName: undefined }, "open", "Push is unavailable"],
  [{ setup: { relay } }, "connecting", "relay.example.com"],
  [{ setup: { relay }, problem: unreachable }, "failed", "No answer."],
  [{ setup: enrolled, problem: refused }, "failed", "The key was refused."],
  [{ setup: enrolled, problem: unreachable }, "on", "could not be reached"],
  [{ setup: enrolled }, "on", "holds your API key"],
])("%j is %s", (facts, state, words) => {
  expect(describe({ ...FACTS, ...facts })).toMatchObject({
    state,
    text: expect.stringContaining(words),
  });
});
