import * as v from "valibot";
import {
  announceUpdate,
  changeAccess,
  describeAccess,
  postChannelNotice,
  quoteDescription,
  setArchived,
} from "../actions/channels.ts";
import { silentMention } from "../actions/move-notices.ts";
import { setVisibility } from "../actions/user-topics.ts";
import { refuse } from "../http/errors.ts";
import { Id, Ids } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { accessChannel, canReadMessage, canSeeChannel, isAdmin } from "../org/access.ts";
import { channelByName } from "../org/org.ts";
import { SystemGroup } from "../org/settings.ts";
import { shownTopic, storedTopic } from "../org/topics.ts";
import { type Channel, type GroupSetting, Visibility } from "../org/types.ts";
import {
  POST_POLICIES,
  postPolicy,
  subscriberIds,
  visibleChannels,
  wireChannel,
} from "../wire/channels.ts";
import { wireFolders } from "../wire/snapshot.ts";
import { readAllowEmptyTopic } from "./messages.ts";

/** https://zulip.com/api/group-setting-values */
export const GroupChange = v.object({
  new: v.union([Id, v.object({ direct_members: Ids, direct_subgroups: Ids })]),
});

const TOPICS_POLICIES = ["inherit", "allow_empty_topic", "disable_empty_topic", "empty_topic_only"];

export const channelRoutes: Routes = {
  // https://zulip.com/api/get-streams
  "GET /streams"({ org, me, params }) {
    const withArchived = org.level >= 315 && !params.flag("exclude_archived", true);
    return {
      streams: visibleChannels(org, me, withArchived).map((each) => wireChannel(org, each)),
    };
  },

  // https://zulip.com/api/get-stream-by-id
  "GET /streams/:id": ({ org, me, id }) => ({
    stream: wireChannel(org, accessChannel(org, me, id, canSeeChannel)),
  }),

  // https://zulip.com/api/get-stream-id
  "GET /get_stream_id"({ org, me, params }) {
    const name = params.requiredText("stream");
    const channel = channelByName(org, name);
    if (!channel || !canSeeChannel(me, channel)) refuse(`Invalid channel name '${name}'`);
    return { stream_id: channel.id };
  },

  // https://zulip.com/api/get-subscribers
  "GET /streams/:id/members": ({ org, me, id }) => ({
    subscribers: subscriberIds(org, accessChannel(org, me, id, canSeeChannel)),
  }),

  // https://zulip.com/api/get-channel-folders
  "GET /channel_folders"({ org }) {
    if (org.level < 389) refuse("Endpoint not found", {}, 404);
    return { channel_folders: wireFolders(org) };
  },

  // https://zulip.com/api/get-stream-topics
  "GET /users/me/:id/topics"(call) {
    const { org, me, id } = call;
    const channel = accessChannel(org, me, id);
    const allowEmpty = readAllowEmptyTopic(call);
    const topics = new Map<string, { name: string; max_id: number }>();
    for (const message of org.messages) {
      if (message.channel !== channel || !canReadMessage(me, message)) continue;
      const name = shownTopic(message.topic, allowEmpty);
      topics.set(message.topic.toLowerCase(), { name, max_id: message.id });
    }
    return { topics: [...topics.values()].sort((a, b) => b.max_id - a.max_id) };
  },

  // https://zulip.com/api/update-user-topic
  "POST /user_topics"({ org, me, params }) {
    const channel = accessChannel(org, me, params.requiredJson("stream_id", Id));
    const topic = storedTopic(org, params.requiredText("topic"));
    const policy = params.requiredJson("visibility_policy", v.picklist(Object.values(Visibility)));
    setVisibility(org, me, { channel, topic }, policy);
    return {};
  },

  // https://zulip.com/api/update-stream
  "PATCH /streams/:id"(call) {
    const channel = accessToAdminister(call);
    for (const change of [rename, describe, changePrivacy, changePosters, changeNewerSettings]) {
      change(call, channel);
    }
    return {};
  },

  // https://zulip.com/api/archive-stream
  "DELETE /streams/:id"(call) {
    const channel = accessToAdminister(call);
    if (channel.isArchived) refuse("Channel is already deactivated");
    setArchived(call.org, channel, true);
    return {};
  },
};

function accessToAdminister({ org, me, id }: UserCall): Channel {
  const channel = accessChannel(org, me, id, canSeeChannel);
  if (isAdmin(me) || (org.level >= 325 && channel.creatorId === me.id)) return channel;
  return refuse("You do not have permission to administer this channel.");
}

export function checkChannelName(name: string): void {
  if (name.trim() === "") refuse("Channel name can't be empty.");
  if (/[\p{Cc}\p{Cs}]/u.test(name)) refuse("Invalid character in channel name.");
  if (Array.from(name).length > 60) refuse("Channel name too long (limit: 60 characters).");
}

function rename({ org, me, params }: UserCall, channel: Channel): void {
  const name = params.text("new_name")?.trim();
  if (name === undefined) return;
  checkChannelName(name);
  if ((channelByName(org, name) ?? channel) !== channel) refuse("Channel name is already in use.");
  const notice = `${silentMention(me)} renamed channel **${channel.name}** to **${name}**.`;
  announceUpdate(org, channel, "name", name);
  channel.name = name;
  postChannelNotice(org, me, channel, notice);
}

function describe({ org, me, params }: UserCall, channel: Channel): void {
  const description = params.text("description");
  if (description === undefined) return;
  const notice = [
    `${silentMention(me)} changed the description for this channel.`,
    `* **Old description:**\n${quoteDescription(channel.description)}`,
    `* **New description:**\n${quoteDescription(description)}`,
  ].join("\n");
  const rendered_description = renderMarkdown(org, description).html;
  channel.description = description;
  channel.renderedDescription = rendered_description;
  announceUpdate(org, channel, "description", description, { rendered_description });
  postChannelNotice(org, me, channel, notice);
}

function changePrivacy({ org, me, params }: UserCall, channel: Channel): void {
  const isPrivate = params.flag("is_private", channel.isPrivate);
  const byDefault = isPrivate === channel.isPrivate && channel.sharesHistory;
  const sharesHistory = params.flag("history_public_to_subscribers", byDefault) || !isPrivate;
  if (isPrivate === channel.isPrivate && sharesHistory === channel.sharesHistory) return;
  const before = describeAccess(channel);
  changeAccess(org, channel, () => Object.assign(channel, { isPrivate, sharesHistory }));
  const more = { history_public_to_subscribers: sharesHistory, is_web_public: false };
  announceUpdate(org, channel, "invite_only", isPrivate, more);
  const what = "the [access permissions](/help/channel-permissions) for this channel";
  const how = `from **${before}** to **${describeAccess(channel)}**`;
  postChannelNotice(org, me, channel, `${silentMention(me)} changed ${what} ${how}.`);
}

function changePosters({ org, me, params }: UserCall, channel: Channel): void {
  const posters: GroupSetting | undefined =
    org.level >= 333
      ? params.json("can_send_message_group", GroupChange)?.new
      : POST_POLICIES.get(params.json("stream_post_policy", Id) ?? NaN);
  if (posters === undefined) return;
  const oldPolicy = postPolicy(channel);
  channel.canSend = posters;
  if (org.level >= 333) announceUpdate(org, channel, "can_send_message_group", posters);
  if (postPolicy(channel) !== oldPolicy) {
    announceUpdate(org, channel, "stream_post_policy", postPolicy(channel));
    announceUpdate(org, channel, "is_announcement_only", posters === SystemGroup.administrators);
  }
  const what = "the [posting permissions](/help/channel-posting-policy) for this channel";
  postChannelNotice(org, me, channel, `${silentMention(me)} changed ${what}.`);
}

function changeNewerSettings({ org, params }: UserCall, channel: Channel): void {
  if (org.level < 404) return;
  const policy = params.choice("topics_policy", TOPICS_POLICIES, channel.topicsPolicy);
  if (policy !== channel.topicsPolicy) {
    channel.topicsPolicy = policy;
    announceUpdate(org, channel, "topics_policy", policy);
  }
  const folderId = params.json(
    "folder_id",
    v.nullable(v.picklist(org.folders.map(({ id }) => id))),
  );
  if (folderId !== undefined) {
    channel.folderId = folderId;
    announceUpdate(org, channel, "folder_id", folderId);
  }
  if (!params.flag("is_archived", true) && channel.isArchived) setArchived(org, channel, false);
}
