import { SECOND } from "../../../sw/model/clock.ts";
import type { Org, User } from "../org/types.ts";
import { apiEmail } from "./users.ts";

export const PING_INTERVAL_SECONDS = 60;
export const OFFLINE_THRESHOLD_SECONDS = 200;

type Presence = NonNullable<User["presence"]>;

export function slimPresence({ activeAt, connectedAt }: Presence) {
  return { active_timestamp: activeAt, idle_timestamp: connectedAt };
}

export function legacyStatus({ activeAt, connectedAt }: Presence) {
  return activeAt + PING_INTERVAL_SECONDS >= connectedAt
    ? { status: "active", timestamp: activeAt }
    : { status: "idle", timestamp: connectedAt };
}

export function legacyPresence(presence: Presence) {
  return { client: "website", ...legacyStatus(presence), pushable: false };
}

export function wirePresences(org: Org, slim: boolean, afterUpdateId = -1) {
  const presences = new Map<string | number, object>();
  for (const user of org.settings.presence_disabled ? [] : org.users.values()) {
    const { presence } = user;
    if (!presence || !user.isActive || presence.updateId <= afterUpdateId) continue;
    if (slim) presences.set(user.id, slimPresence(presence));
    else {
      const aggregated = { client: "website", ...legacyStatus(presence) };
      presences.set(apiEmail(org, user), { aggregated, website: legacyPresence(presence) });
    }
  }
  return {
    presences: Object.fromEntries(presences),
    presence_last_update_id: org.lastIds.presence,
    server_timestamp: org.clock.now() / SECOND,
  };
}
