import { Compass, Settings } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { ListedConversation } from "../../sw/model/conversations.ts";
import type { User } from "../../sw/model/directory.ts";
import { foldText, rankMatches } from "../../sw/model/matching.ts";
import { channelNarrow, directNarrow, type Conversation } from "../../sw/model/narrow.ts";
import { isMuted } from "../../sw/model/unreads.ts";
import { realmIconUrl } from "../accounts/realm-icon.ts";
import {
  ChannelBadge,
  channelName,
  conversationTitle,
  TopicName,
  topicTitle,
} from "../channels/conversation-label.tsx";
import { DirectAvatar } from "../lists/conversation-row.tsx";
import { destinations } from "../shell/destinations.tsx";
import type { AccountState } from "../state/account-state.ts";
import { accounts } from "../state/device.ts";
import { accountHref } from "../state/location.ts";
import { Avatar } from "../ui/avatar.tsx";

export interface Target {
  /** Folded for matching. */
  names: string[];
  /** Among equal matches, higher comes first. */
  relevance: number;
  show: () => { href: string; icon: ComponentChildren; title: ComponentChildren; detail: string };
}

const RELEVANCE = { subscribed: 5, view: 4, account: 4, recent: 3, person: 2, other: 1 };
const MOST_SHOWN = 15;

/** Everything that can be jumped to but people, who are too many to prepare one by one. */
export function placeTargets(account: AccountState, recent: readonly ListedConversation[]) {
  const pages = [
    ...destinations(account),
    { title: "Browse channels", icon: Compass, href: "#browse" },
    { title: "Settings", icon: Settings, href: "#settings" },
  ];
  const views = pages.map(({ title, icon: Glyph, href }): Target => ({
    names: [foldText(title)],
    relevance: RELEVANCE.view,
    show: () => ({ href, icon: <Glyph />, title, detail: "View" }),
  }));
  const channels = [...account.channels.values()].map((channel): Target => ({
    names: [foldText(channel.name)],
    relevance:
      channel.isSubscribed && !channel.is_archived ? RELEVANCE.subscribed : RELEVANCE.other,
    show: () => ({
      href: account.href(channelNarrow(channel.stream_id)),
      icon: <ChannelBadge channel={channel} />,
      title: channel.name,
      detail: channel.isSubscribed ? "Channel" : "Not subscribed",
    }),
  }));
  const logins = (accounts.value ?? [])
    .filter(({ id }) => id !== account.id)
    .map(({ id, realmName, realmIcon, server, email }): Target => ({
      names: [realmName, email].map(foldText),
      relevance: RELEVANCE.account,
      show: () => ({
        href: accountHref(id),
        icon: <Avatar name={realmName} src={realmIconUrl(server, realmIcon)} size={20} />,
        title: realmName,
        detail: email,
      }),
    }));
  const conversations = recent
    .filter(
      ({ conversation }) => !isMuted(conversation, account.muting) || conversation.kind === "topic",
    )
    .map(({ conversation }) => conversationTarget(account, conversation));
  return { conversations, all: [...channels, ...views, ...logins, ...conversations] };
}

function conversationTarget(account: AccountState, conversation: Conversation): Target {
  const href = () => account.href(conversation);
  const relevance = isMuted(conversation, account.muting) ? RELEVANCE.other : RELEVANCE.recent;
  if (conversation.kind === "direct") {
    const title = conversationTitle(account, conversation);
    const icon = <DirectAvatar narrow={conversation} size={20} />;
    const show = () => ({ href: href(), icon, title, detail: "Direct message" });
    return { names: [foldText(title)], relevance, show };
  }
  const { channelId, topic } = conversation;
  const detail = channelName(account, channelId);
  const name = foldText(topicTitle(account, topic));
  return {
    names: [name, `${name} ${foldText(detail)}`],
    relevance,
    show: () => ({
      href: href(),
      icon: <ChannelBadge channel={account.channels.get(channelId)} />,
      title: <TopicName topic={topic} />,
      detail,
    }),
  };
}

/** The people who can be written to, each with their name folded once. */
export function foldPeople(everyone: readonly User[]) {
  return everyone
    .filter(({ is_active }) => is_active)
    .map(({ user_id, full_name }) => ({ id: user_id, name: foldText(full_name) }));
}

/** The best matches. "#" asks for places alone, and "@" for people. */
export function findTargets(
  account: AccountState,
  typed: string,
  places: readonly Target[],
  people: ReturnType<typeof foldPeople>,
) {
  const [, sigil, query = ""] = /^\s*([#@]?)(.*)$/s.exec(typed) ?? [];
  const ranking = { folded: ({ name }: { name: string }) => name, limit: MOST_SHOWN };
  const persons = (sigil === "#" ? [] : rankMatches(people, query, ranking))
    .filter(({ id }) => !account.muting.mutedUserIds.has(id))
    .map(({ id }) => ({
      ...conversationTarget(account, directNarrow([id], account.selfId)),
      relevance: RELEVANCE.person,
    }));
  const found = rankMatches(
    [...(sigil === "@" ? [] : places), ...persons],
    query.replaceAll(">", " "),
    {
      folded: ({ names }) => names,
      relevance: ({ relevance }) => relevance,
      limit: MOST_SHOWN,
    },
  );
  return showTargets(found);
}

/** A person who is also a recent conversation is listed once. */
export function showTargets(targets: readonly Target[]) {
  const shown = targets.slice(0, MOST_SHOWN).map(({ show }) => show());
  return [...new Map(shown.map((each) => [each.href, each])).values()];
}
