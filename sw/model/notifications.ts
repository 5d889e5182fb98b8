// Zulip strips its own verdict from every event, so the worker and the relay reach it again here.
import type { WireChannel } from "../api/channels.ts";
import type { UserSettings } from "../api/users.ts";
import { mentionFromFlags } from "./message.ts";
import type { Conversation, TopicNarrow } from "./narrow.ts";
import { VISIBILITY, visibilityOf, type TopicVisibilities } from "./topics.ts";

export const REASONS = ["direct", "mention", "wildcard", "followed", "channel"] as const;
export type Reason = (typeof REASONS)[number];

export type ChannelRules = Pick<
  WireChannel,
  "is_muted" | "push_notifications" | "email_notifications" | "wildcard_mentions_notify"
>;

/** All of a user's choices that bear on notifications. */
export interface NotificationRules {
  selfId: number;
  settings: UserSettings;
  channels: ReadonlyMap<number, ChannelRules>;
  visibilities: TopicVisibilities;
  mutedUserIds: ReadonlySet<number>;
}

export interface Arrival {
  conversation: Conversation;
  senderId: number;
  flags: readonly string[];
  /** An edit that has just brought in a mention, rather than a new message. */
  isEdit?: boolean;
}

/**
 * Why a message notifies, by the rules of Zulip's mobile notifications; or nothing, if it does not.
 * https://zulip.com/help/mobile-notifications
 */
export function notificationReason(
  rules: NotificationRules,
  { conversation, senderId, flags, isEdit = false }: Arrival,
): Reason | undefined {
  const { settings } = rules;
  // Despite its name, this is the switch for direct messages and mentions.
  const wantsPersonal = settings.enable_offline_push_notifications;
  if (!wantsPersonal && !settings.enable_online_push_notifications) return undefined;
  if (senderId === rules.selfId || rules.mutedUserIds.has(senderId)) return undefined;
  if (flags.includes("read")) return undefined;
  if (conversation.kind === "direct") return wantsPersonal && !isEdit ? "direct" : undefined;

  const wants = wantedInTopic(rules, conversation);
  // Whoever hears of every message here has already heard of this one.
  if (isEdit && (wants.followed || wants.channel || wants.emails)) return undefined;
  const mention = mentionFromFlags(flags);
  if (wantsPersonal && mention === "personal") return "mention";
  if (wantsPersonal && mention === "wildcard" && wants.wildcards) return "wildcard";
  if (wants.followed) return "followed";
  return wants.channel ? "channel" : undefined;
}

function wantedInTopic({ settings, channels, visibilities }: NotificationRules, at: TopicNarrow) {
  const channel = channels.get(at.channelId);
  const visibility = visibilityOf(visibilities, at);
  const isFollowed = visibility === VISIBILITY.followed;
  // Only unmuting lets a muted channel's settings apply. Following has switches of its own.
  const isAudible =
    visibility === VISIBILITY.unmuted || (visibility !== VISIBILITY.muted && !channel?.is_muted);

  return {
    followed: isFollowed && settings.enable_followed_topic_push_notifications,
    channel:
      isAudible && (channel?.push_notifications ?? settings.enable_stream_push_notifications),
    wildcards:
      (isFollowed && settings.enable_followed_topic_wildcard_mentions_notify) ||
      (isAudible && (channel?.wildcard_mentions_notify ?? settings.wildcard_mentions_notify)),
    emails:
      (isFollowed && settings.enable_followed_topic_email_notifications) ||
      (isAudible && (channel?.email_notifications ?? settings.enable_stream_email_notifications)),
  };
}
