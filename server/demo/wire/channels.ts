import { canSeeChannel } from "../org/access.ts";
import { subscriptionOf } from "../org/org.ts";
import { SystemGroup } from "../org/settings.ts";
import type { Account, Channel, Org } from "../org/types.ts";

/** The system group behind each value of the older `stream_post_policy`. */
export const POST_POLICIES = new Map<number, number>([
  [1, SystemGroup.everyone],
  [2, SystemGroup.administrators],
  [3, SystemGroup.fullmembers],
  [4, SystemGroup.moderators],
]);

export function postPolicy(channel: Channel): number {
  return [...POST_POLICIES].find(([, group]) => group === channel.canSend)?.[0] ?? 1;
}

export function wireChannel(org: Org, channel: Channel) {
  const { nobody, administrators, everyone } = SystemGroup;
  const { creatorId } = channel;
  return {
    stream_id: channel.id,
    name: channel.name,
    description: channel.description,
    rendered_description: channel.renderedDescription,
    creator_id: creatorId,
    date_created: channel.createdAt,
    first_message_id: channel.firstMessageId,
    invite_only: channel.isPrivate,
    history_public_to_subscribers: channel.sharesHistory,
    is_web_public: false,
    message_retention_days: null,
    stream_weekly_traffic: null,
    stream_post_policy: postPolicy(channel),
    is_announcement_only: channel.canSend === administrators,
    can_remove_subscribers_group: administrators,
    ...(org.level >= 371 && {
      is_archived: channel.isArchived,
      is_recently_active: true,
      can_add_subscribers_group: nobody,
      can_administer_channel_group:
        creatorId === null ? nobody : { direct_members: [creatorId], direct_subgroups: [] },
      can_send_message_group: channel.canSend,
      can_subscribe_group: nobody,
    }),
    ...(org.level >= 441 && {
      folder_id: channel.folderId,
      topics_policy: channel.topicsPolicy,
      subscriber_count: channel.subscribers.size,
      can_create_topic_group: everyone,
      can_delete_any_message_group: nobody,
      can_delete_own_message_group: nobody,
      can_move_messages_out_of_channel_group: nobody,
      can_move_messages_within_channel_group: nobody,
      can_resolve_topics_group: nobody,
    }),
  };
}

export function subscriberIds(org: Org, channel: Channel): number[] {
  return [...channel.subscribers].filter((id) => org.users.get(id)?.isActive).sort((a, b) => a - b);
}

export function wireSubscription(
  org: Org,
  me: Account,
  channel: Channel,
  withSubscribers: boolean,
) {
  const subscription = subscriptionOf(me, channel);
  return {
    ...wireChannel(org, channel),
    ...subscription,
    in_home_view: !subscription.is_muted,
    subscribers: withSubscribers ? subscriberIds(org, channel) : undefined,
  };
}

/** The channels that a user knows of, by name. */
export function visibleChannels(org: Org, me: Account, withArchived: boolean): Channel[] {
  return [...org.channels.values()]
    .filter((channel) => canSeeChannel(me, channel) && (withArchived || !channel.isArchived))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
