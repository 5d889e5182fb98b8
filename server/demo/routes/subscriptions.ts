import * as v from "valibot";
import {
  createEvent,
  describeAccess,
  postChannelNotice,
  quoteDescription,
  subscribe,
  unsubscribe,
  watchers,
} from "../actions/channels.ts";
import { silentMention } from "../actions/move-notices.ts";
import { postNotice } from "../actions/send.ts";
import { refuse } from "../http/errors.ts";
import { Id } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { canReadChannel, canSeeChannel, isAdmin, may } from "../org/access.ts";
import { emit } from "../org/event-queue.ts";
import { addChannel, channelByName, subscriptionOf } from "../org/org.ts";
import type { Channel, User } from "../org/types.ts";
import { visibleChannels, wireSubscription } from "../wire/channels.ts";
import { checkChannelName } from "./channels.ts";
import { recipientFor } from "./messages.ts";

const Wanted = v.array(v.object({ name: v.string(), description: v.optional(v.string(), "") }));

const PropertyChange = v.variant("property", [
  v.object({
    stream_id: Id,
    property: v.literal("color"),
    value: v.pipe(v.string(), v.hexColor()),
  }),
  v.object({
    stream_id: Id,
    property: v.picklist([
      "is_muted",
      "in_home_view",
      "pin_to_top",
      "audible_notifications",
      "desktop_notifications",
      "email_notifications",
      "push_notifications",
      "wildcard_mentions_notify",
    ]),
    value: v.boolean(),
  }),
]);

export const subscriptionRoutes: Routes = {
  // https://zulip.com/api/get-subscriptions
  "GET /users/me/subscriptions"({ org, me, params }) {
    const withSubscribers = params.flag("include_subscribers");
    const channels = visibleChannels(org, me, false).filter((each) => each.subscribers.has(me.id));
    return {
      subscriptions: channels.map((each) => wireSubscription(org, me, each, withSubscribers)),
    };
  },

  // https://zulip.com/api/subscribe
  "POST /users/me/subscriptions"(call) {
    const { org, me, params } = call;
    const users = readPrincipals(call);
    const isPrivate = params.flag("invite_only");
    const sharesHistory = params.flag("history_public_to_subscribers") || !isPrivate;
    const wanted = params.requiredJson("subscriptions", Wanted);
    params.flag("announce");
    if (users.some((user) => user !== me) && !may(org, me, "can_add_subscribers_group")) {
      refuse("Insufficient permission");
    }
    for (const { name } of wanted) checkCanJoin(call, name, isPrivate);

    const subscribed = new Map<string, string[]>();
    const already = new Map<string, string[]>();
    for (const { name, description } of wanted) {
      const existing = channelByName(org, name);
      const channel =
        existing ?? create(call, { name: name.trim(), description, isPrivate, sharesHistory });
      const joining = users.filter(({ id }) => !channel.subscribers.has(id));
      for (const user of users) {
        const results = joining.includes(user) ? subscribed : already;
        // Users are listed by id from feature level 289.
        const key = org.level >= 289 ? String(user.id) : user.email;
        results.set(key, [...(results.get(key) ?? []), channel.name]);
      }
      subscribe(org, channel, joining);
      if (existing) notifyJoiners(call, channel, joining);
      else notifyCreation(call, channel);
    }
    return {
      subscribed: Object.fromEntries(subscribed),
      already_subscribed: Object.fromEntries(already),
    };
  },

  // https://zulip.com/api/unsubscribe
  "DELETE /users/me/subscriptions"(call) {
    const { org, me, params } = call;
    const users = readPrincipals(call);
    if (users.some((user) => user !== me) && !isAdmin(me)) refuse("Insufficient permission");
    const channels = params
      .requiredJson("subscriptions", v.array(v.string()))
      .map((name) => channelByName(org, name) ?? refuse(`Channel(s) (${name}) do not exist`));
    const result = { removed: [] as string[], not_removed: [] as string[] };
    for (const channel of channels) {
      for (const user of users) {
        const isSubscribed = channel.subscribers.has(user.id);
        result[isSubscribed ? "removed" : "not_removed"].push(channel.name);
        if (isSubscribed) unsubscribe(org, channel, user);
      }
    }
    return result;
  },

  // https://zulip.com/api/update-subscription-settings
  "POST /users/me/subscriptions/properties"({ org, me, params }) {
    for (const change of params.requiredJson("subscription_data", v.array(PropertyChange))) {
      const { stream_id, property, value } = change;
      const channel = org.channels.get(stream_id);
      if (!channel || !canSeeChannel(me, channel)) refuse("Invalid channel ID");
      if (!channel.subscribers.has(me.id)) refuse(`Not subscribed to channel ID ${stream_id}`);
      const subscription = subscriptionOf(me, channel);
      const announce = (fields: object) =>
        emit(org, me, { type: "subscription", op: "update", stream_id, ...fields });
      if (property === "is_muted" || property === "in_home_view") {
        subscription.is_muted = value === (property === "is_muted");
        announce({ property: "in_home_view", value: !subscription.is_muted });
        announce({ property: "is_muted", value: subscription.is_muted });
      } else {
        Object.assign(subscription, { [property]: value });
        announce({ property, value });
      }
    }
    return {};
  },
};

function readPrincipals({ org, me, params }: UserCall): User[] {
  const names = params.json("principals", v.array(v.union([Id, v.string()]))) ?? [];
  return names.length > 0 ? [...new Set(names.map((name) => recipientFor(org, name)))] : [me];
}

/** A name that matches no channel asks for a new one, even if it is only misspelt. */
function checkCanJoin({ org, me }: UserCall, name: string, isPrivate: boolean): void {
  const channel = channelByName(org, name);
  if (channel) {
    if (channel.isArchived || !canReadChannel(me, channel)) {
      refuse(`Unable to access channel (${channel.name}).`);
    }
    return;
  }
  checkChannelName(name);
  if (!may(org, me, `can_create_${isPrivate ? "private" : "public"}_channel_group`)) {
    refuse("Insufficient permission");
  }
}

type NewChannel = Pick<Channel, "name" | "description" | "isPrivate" | "sharesHistory">;

function create({ org, me }: UserCall, fields: NewChannel): Channel {
  const renderedDescription = renderMarkdown(org, fields.description).html;
  const channel = addChannel(org, { ...fields, renderedDescription, creatorId: me.id });
  emit(org, watchers(channel), createEvent(org, channel));
  return channel;
}

function notifyCreation({ org, me }: UserCall, channel: Channel): void {
  const headline = `**${describeAccess(channel)}** channel created by ${silentMention(me)}.`;
  const description = quoteDescription(channel.description);
  postChannelNotice(org, me, channel, `${headline} **Description:**\n${description}`);
}

function notifyJoiners({ org, me }: UserCall, channel: Channel, users: User[]): void {
  const content = `@**${me.name}|${me.id}** subscribed you to the channel #**${channel.name}**.`;
  for (const user of users) {
    if (user !== me) postNotice(org, { channel: null, users: [user] }, content);
  }
}
