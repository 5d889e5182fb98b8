import { expect, test } from "vitest";
import { whoIsHere, withPresenceEvent } from "../../../sw/model/presence.ts";

const seen = (active_timestamp, idle_timestamp) => ({ active_timestamp, idle_timestamp });
const event = (user_id, status, timestamp) => ({
  user_id,
  presence: { website: { status, timestamp } },
});

test("people are active, then idle, then gone", () => {
  const presences = new Map([
    [1, seen(800, 800)],
    [2, seen(799, 1000)],
    [3, seen(0, 799)],
  ]);
  expect([...whoIsHere(presences, 1000, 200)]).toEqual([
    [1, "active"],
    [2, "idle"],
  ]);
});

test("an event moves someone's times forward only", () => {
  const events = [
    event(1, "active", 900),
    event(1, "idle", 950),
    event(1, "active", 100),
    event(2, "idle", 5),
  ];
  expect([...events.reduce(withPresenceEvent, new Map())]).toEqual([
    [1, seen(900, 950)],
    [2, seen(0, 5)],
  ]);
});
