import { SECOND } from "../../../sw/model/clock.ts";
import { emit, everyone, type EventQueue } from "../org/event-queue.ts";
import { now } from "../org/org.ts";
import { shownTopic } from "../org/topics.ts";
import type { Account, Destination, Org, User } from "../org/types.ts";
import { legacyPresence, OFFLINE_THRESHOLD_SECONDS, slimPresence } from "../wire/presence.ts";
import { apiEmail } from "../wire/users.ts";

/** Reports that come sooner than this after the last one change nothing. */
const MIN_REPORT_INTERVAL_SECONDS = 55;

/** The typist hears of it too. */
export function sendTyping(org: Org, sender: User, to: Destination, op: "start" | "stop"): void {
  const wire = (user: User) => ({ user_id: user.id, email: apiEmail(org, user) });
  const event = { type: "typing", op, sender: wire(sender) };
  const wantsIt = (account: Account) => account.settings.receives_typing_notifications;
  emit(org, wantsIt, ({ account, client }: EventQueue) => {
    if (!to.channel) {
      const users = [...new Set([...to.users, sender])];
      if (!users.includes(account)) return [];
      return { ...event, message_type: "direct", recipients: users.map(wire) };
    }
    if (!to.channel.subscribers.has(account.id)) return [];
    if (!client.capabilities.has("stream_typing_notifications")) return [];
    const topic = shownTopic(to.topic, client.allowEmptyTopic);
    return { ...event, message_type: "stream", stream_id: to.channel.id, topic };
  });
}

/** Only coming online sends an event. Going idle or offline must be worked out from the times. */
export function reportPresence(org: Org, user: User, status: "active" | "idle"): void {
  const time = now(org);
  const last = user.presence;
  const sinceActive = time - (last?.activeAt ?? 0);
  const sinceConnected = time - (last?.connectedAt ?? 0);
  const isActive = status === "active";
  if ((isActive ? sinceActive : sinceConnected) <= MIN_REPORT_INTERVAL_SECONDS) return;
  setPresence(org, user, isActive ? time : (last?.activeAt ?? user.joinedAt), time);
  if (!last || (isActive && sinceActive > OFFLINE_THRESHOLD_SECONDS)) announcePresence(org, user);
}

export function setPresence(org: Org, user: User, activeAt: number, connectedAt: number): void {
  user.presence = { activeAt, connectedAt, updateId: ++org.lastIds.presence };
}

export function announcePresence(org: Org, { id, presence }: User): void {
  if (!presence || org.settings.presence_disabled) return;
  emit(org, everyone, ({ client }: EventQueue) => {
    if (client.capabilities.has("simplified_presence_events")) {
      return { type: "presence", presences: { [id]: slimPresence(presence) } };
    }
    return {
      type: "presence",
      user_id: id,
      server_timestamp: org.clock.now() / SECOND,
      presence: { website: legacyPresence(presence) },
    };
  });
}
