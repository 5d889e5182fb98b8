import type { Snapshot } from "../api/register.ts";
import { DAY } from "../model/clock.ts";
import { ROLE, withOwnMembership, type Channel, type User } from "../model/directory.ts";
import { withIds } from "../model/id-lists.ts";
import {
  directNarrow,
  keyFromNarrow,
  topicNarrow,
  type Conversation,
  type NarrowKey,
} from "../model/narrow.ts";
import { withVisibilities } from "../model/topics.ts";
import type { Unreads } from "../model/unreads.ts";
import { putChannel } from "../store/channels.ts";
import { uncheckRanges } from "../store/coverage.ts";
import type { Account } from "../store/device.ts";
import type { State, Tx } from "../store/schema.ts";
import { getState, setState } from "../store/state.ts";
import { replaceUnreads } from "../store/unreads.ts";
import { replaceUsers } from "../store/users.ts";
import { noteConversation } from "../store/write-messages.ts";

/** Longer than any queue lives, so no echo can come for an older delivery. */
const DELIVERY_MEMORY_MS = 8 * DAY;

/** Replaces all that a register describes. History stays readable, but is no longer current. */
export async function applySnapshot(tx: Tx, snapshot: Snapshot, account: Account, now: number) {
  const previous = await getState(tx, "queue");
  const seenId = previous?.newestId ?? 0;
  const newestId = Math.max(seenId, snapshot.max_message_id);
  const sinceId = previous?.catchUp?.sinceId ?? previous?.newestId ?? newestId;
  const queue = {
    id: snapshot.queue_id,
    lastEventId: snapshot.last_event_id,
    newestId,
    syncedAt: now,
    catchUp: { sinceId },
    wantsMarkdownUpTo: newestId,
  };
  const users = usersOf(snapshot);
  const records = stateOf(snapshot, users, account);
  await Promise.all(
    (Object.keys(records) as (keyof typeof records)[]).map((key) =>
      setState(tx, key, records[key]),
    ),
  );
  await setState(tx, "doubts", (await getState(tx, "doubts")) ?? []);
  await uncheckRanges(tx, seenId);

  // A channel joined meanwhile was joined at some point up to the newest message.
  await setState(tx, "queue", { ...queue, newestId: previous ? newestId : 0 });
  await replaceChannels(tx, snapshot);
  await setState(tx, "queue", queue);

  await replaceUsers(tx, users);
  await replaceUnreads(tx, unreadsOf(snapshot, account.userId));
  await tx.listAll("conversations");
  for (const { user_ids, max_message_id } of snapshot.recent_private_conversations) {
    await noteConversation(tx, directNarrow(user_ids, account.userId), max_message_id);
  }
  for (const { conversation, ids } of await tx.listAll("unreads")) {
    await noteConversation(tx, conversation, ids.at(-1) ?? 0);
  }
  for (const id of await tx.keys("deliveries")) {
    const delivery = await tx.get("deliveries", id);
    if (delivery && now - delivery.at > DELIVERY_MEMORY_MS) tx.delete("deliveries", id);
  }
}

function usersOf(snapshot: Snapshot): User[] {
  const inactive = snapshot.realm_non_active_users.map((user) => ({ ...user, is_active: false }));
  return [...snapshot.realm_users, ...inactive, ...snapshot.cross_realm_bots].map((user) => {
    const status = snapshot.user_status.get(user.user_id);
    return status ? { ...user, status } : user;
  });
}

function stateOf(snapshot: Snapshot, users: User[], { userId, fullName, email }: Account) {
  return {
    realm: snapshot.realm,
    settings: snapshot.user_settings,
    self: users.find((user) => user.user_id === userId) ?? {
      user_id: userId,
      full_name: fullName,
      email,
      role: ROLE.member,
      is_bot: false,
      is_active: true,
    },
    visibilities: withVisibilities(new Map(), snapshot.user_topics),
    starredIds: withIds([], snapshot.starred_messages),
    mutedUserIds: withIds(
      [],
      snapshot.muted_users.map(({ id }) => id),
    ),
    groups: snapshot.realm_user_groups.map((group) => withOwnMembership(group, userId)),
    folders: snapshot.channel_folders,
    customEmoji: snapshot.realm_emoji,
    profileFields: snapshot.custom_profile_fields,
    serverDrafts: snapshot.drafts,
    scheduled: snapshot.scheduled_messages,
    reminders: snapshot.reminders,
  } satisfies Partial<State>;
}

async function replaceChannels(tx: Tx, snapshot: Snapshot): Promise<void> {
  const channels = new Map<number, Channel | undefined>();
  for (const { stream_id } of await tx.listAll("channels")) channels.set(stream_id, undefined);
  for (const channel of [...snapshot.never_subscribed, ...snapshot.unsubscribed]) {
    channels.set(channel.stream_id, { ...channel, isSubscribed: false });
  }
  for (const channel of snapshot.subscriptions) {
    channels.set(channel.stream_id, { ...channel, isSubscribed: true });
  }
  for (const [id, channel] of channels) await putChannel(tx, id, channel);
}

function unreadsOf({ unread_msgs }: Snapshot, selfId: number): Map<NarrowKey, Unreads> {
  const mentions = new Set(unread_msgs.mentions);
  const all = new Map<NarrowKey, Unreads>();
  const add = (conversation: Conversation, more: number[]) => {
    const key = keyFromNarrow(conversation);
    // Older servers list a topic once for each of its spellings.
    const ids = withIds(all.get(key)?.ids ?? [], more);
    const mentionIds = ids.filter((id) => mentions.has(id));
    if (ids.length > 0) all.set(key, { conversation, ids, mentionIds });
  };
  for (const { stream_id, topic, unread_message_ids } of unread_msgs.streams) {
    add(topicNarrow(stream_id, topic), unread_message_ids);
  }
  for (const { other_user_id, unread_message_ids } of unread_msgs.pms) {
    add(directNarrow([other_user_id], selfId), unread_message_ids);
  }
  for (const { user_ids_string, unread_message_ids } of unread_msgs.huddles) {
    add(directNarrow(user_ids_string.split(",").map(Number), selfId), unread_message_ids);
  }
  return all;
}
