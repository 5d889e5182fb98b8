// The suggestions for each kind of trigger.
import { Megaphone, Users } from "lucide-preact";
import { isInGroup, type Channel } from "../../../sw/model/directory.ts";
import { foldText, MATCH, matchQuality, rankMatches } from "../../../sw/model/matching.ts";
import { channelIdOf, type Narrow } from "../../../sw/model/narrow.ts";
import { CatalogGlyph } from "../../emoji/catalog-glyph.tsx";
import { emojiCatalog, noteEmojiUse, searchEmoji } from "../../emoji/catalog.ts";
import type { AccountState } from "../../state/account-state.ts";
import { channelLink, userMention } from "../syntax.ts";
import { channelOption, personOption, topicOption, type Option } from "./options.tsx";
import { indexPeople, isNameShared, searchPeople } from "./people.ts";
import { searchChannels, searchTopics, type KnownTopic } from "./stored.ts";
import type { Trigger } from "./trigger.ts";

export const SUGGESTIONS = 8;

export interface Sources {
  account: AccountState;
  narrow: Narrow;
  weights: ReadonlyMap<number, number>;
  /** The channel that a topic link names, and its topics. */
  linked: Channel | undefined;
  topics: readonly KnownTopic[];
  insert: (markdown: string) => void;
}

export function suggest(trigger: Trigger, sources: Sources): Option[] {
  const { account, narrow, linked, topics, insert } = sources;
  const { query } = trigger;
  switch (trigger.kind) {
    case "mention":
      return mentionOptions(query, trigger.isSilent, sources);
    case "channel":
      return searchChannels(account.channels.values(), query, SUGGESTIONS, channelIdOf(narrow))
        .filter(({ name }) => isPlausible(name, query))
        .map((channel) => channelOption(channel, () => insert(channelLink(channel))));
    case "topic":
      if (!linked) return [];
      return searchTopics(topics, query, SUGGESTIONS).map((topic) =>
        topicOption(topic, () =>
          insert(channelLink(linked, topic, account.realm.empty_topic_display_name)),
        ),
      );
    case "emoji":
      return searchEmoji(
        emojiCatalog(account),
        query,
        account.preferences.recentEmoji,
        SUGGESTIONS,
      ).map((emoji) => ({
        key: `emoji:${emoji.emoji_name}`,
        label: emoji.emoji_name.replaceAll("_", " "),
        leading: <CatalogGlyph account={account} emoji={emoji} />,
        pick() {
          insert(`:${emoji.emoji_name}:`);
          noteEmojiUse(account, emoji);
        },
      }));
  }
}

/** Once a space is typed, the words may be the rest of a sentence, and Enter may mean "send". */
function isPlausible(name: string, query: string): boolean {
  return !query.includes(" ") || qualityOf(name, query) < MATCH.inside;
}

function qualityOf(name: string, query: string): number {
  return matchQuality(foldText(name), foldText(query).trim()) ?? MATCH.inside;
}

function mentionOptions(
  query: string,
  isSilent: boolean,
  { account, narrow, weights, insert }: Sources,
) {
  const index = indexPeople(account.people.everyone);
  const people = searchPeople(index, query, weights, SUGGESTIONS)
    .filter(
      ({ user_id, full_name }) =>
        !account.muting.mutedUserIds.has(user_id) && isPlausible(full_name, query),
    )
    .map((user) => ({
      name: user.full_name,
      ...personOption(user, () =>
        insert(userMention(user, { isSilent, isNameShared: isNameShared(index, user) })),
      ),
    }));

  const wildcards = (isSilent ? [] : wildcardsOf(narrow)).map(([name, detail]) => ({
    name,
    key: `wildcard:${name}`,
    label: name,
    detail,
    leading: <Megaphone />,
    pick: () => insert(`@**${name}**`),
  }));
  const groups = (account.stored.groups.value ?? [])
    .filter(({ is_system_group, deactivated }) => !is_system_group && !deactivated)
    .filter(
      ({ can_mention_group: allowed }) =>
        isSilent || allowed === undefined || isInGroup(allowed, account.selfId, account.groupIds),
    )
    .map(({ id, name, description }) => ({
      name,
      key: `group:${id}`,
      label: name,
      detail: description,
      leading: <Users />,
      pick: () => insert(`@${isSilent ? "_" : ""}*${name}*`),
    }));
  const many = rankMatches([...wildcards, ...groups], query, {
    folded: ({ name }) => foldText(name),
    limit: 3,
  }).filter(({ name }) => isPlausible(name, query));

  // People come first, so that a slip notifies one and not all, unless they match less well.
  const tier = ({ name }: { name: string }) => Math.ceil(qualityOf(name, query) / 2);
  return [...people.slice(0, SUGGESTIONS - many.length), ...many].sort((a, b) => tier(a) - tier(b));
}

function wildcardsOf({ kind }: Narrow): [name: string, detail: string][] {
  const detail = kind === "direct" ? "Notify everyone here" : "Notify the whole channel";
  const everyone = ["all", "everyone"].map((name): [string, string] => [name, detail]);
  if (kind === "direct") return everyone;
  return [["topic", "Notify those who took part in the topic"], ...everyone, ["channel", detail]];
}
