// Who is here. All times are seconds since the epoch, by the server's clock.
import type { EventOf } from "../api/events.ts";
import type { Presence } from "../api/users.ts";

export type PresenceStatus = "active" | "idle" | "offline";
export type Presences = ReadonlyMap<number, Presence>;

/** Everyone who is active or idle. https://zulip.com/api/update-presence */
export function whoIsHere(presences: Presences, now: number, threshold: number) {
  const people = new Map<number, PresenceStatus>();
  for (const [userId, { active_timestamp, idle_timestamp }] of presences) {
    if (now - active_timestamp <= threshold) people.set(userId, "active");
    else if (now - idle_timestamp <= threshold) people.set(userId, "idle");
  }
  return people;
}

/** An event tells only that someone has appeared, in the old format of one entry a client. */
export function withPresenceEvent(presences: Presences, event: EventOf<"presence">): Presences {
  let { active_timestamp = 0, idle_timestamp = 0 } = presences.get(event.user_id) ?? {};
  for (const { status, timestamp } of Object.values(event.presence)) {
    if (status === "active") active_timestamp = Math.max(active_timestamp, timestamp);
    idle_timestamp = Math.max(idle_timestamp, timestamp);
  }
  return new Map(presences).set(event.user_id, { active_timestamp, idle_timestamp });
}
