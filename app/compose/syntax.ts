// Zulip's Markdown for mentions and links. https://zulip.com/api/message-formatting
import type { Channel, User } from "../../sw/model/directory.ts";
import { hashFromNarrow } from "../../sw/model/links.ts";
import { channelNarrow, topicNarrow } from "../../sw/model/narrow.ts";
import { CHANNEL_WILDCARDS } from "../../sw/model/text.ts";
import { fencedLines } from "./fences.ts";

/** Code and quotations within a line. In those, and in their blocks, a mention notifies nobody. */
const QUIET = /`[^`]+`|^ {0,3}>.*/g;

export function userMention(
  user: Pick<User, "user_id" | "full_name">,
  { isSilent = false, isNameShared = false } = {},
): string {
  const name = /[*|]/.test(user.full_name) ? "" : user.full_name;
  const needsId = isNameShared || name === "" || [...CHANNEL_WILDCARDS, "topic"].includes(name);
  return `@${isSilent ? "_" : ""}**${name}${needsId ? `|${user.user_id}` : ""}**`;
}

/** The mentions that would notify someone. */
export function mentionsIn(content: string): { name: string; id: number | undefined }[] {
  const found = fencedLines(content)
    .filter(({ blocks }) => blocks.every((block) => block === "spoiler"))
    .map(({ line }) => line.replace(QUIET, " "))
    .join("\n")
    .matchAll(/(?<![^\s'"(,:<[{])@\*\*([^*\n]*?)(?:\|(\d+))?\*\*/g);
  return [...found].map(([, name = "", id]) => ({ name, id: id ? Number(id) : undefined }));
}

export function mentionsEveryone(content: string): boolean {
  return mentionsIn(content).some(
    ({ name, id }) => id === undefined && CHANNEL_WILDCARDS.includes(name),
  );
}

const BREAKS_LINK = /[`>*&[\]]|\$\$/g;

/** `#**channel>topic**`, or an ordinary link where a name would break that. */
export function channelLink(
  { name, stream_id }: Pick<Channel, "name" | "stream_id">,
  topic?: string,
  emptyTopicName = "",
): string {
  // A topic that ends in "@12" would be read as a link to message 12.
  const isSafe = `${name} ${topic ?? ""}`.search(BREAKS_LINK) < 0 && !/@\d+$/.test(topic ?? "");
  if (isSafe) return `#**${name}${topic === undefined ? "" : `>${topic}`}**`;
  const escape = (text: string) =>
    text.replace(BREAKS_LINK, (match) => `&#${match.charCodeAt(0)};`.repeat(match.length));
  const label =
    topic === undefined ? escape(name) : `${escape(name)} > ${escape(topic || emptyTopicName)}`;
  const narrow = topic === undefined ? channelNarrow(stream_id) : topicNarrow(stream_id, topic);
  return `[#${label}](${hashFromNarrow(narrow, { channelName: name })})`;
}

/** The message that the server turns into a poll or a to-do list. */
export function widgetCommand(
  kind: "poll" | "todo",
  title: string,
  items: readonly string[],
): string {
  // The server strips one leading bullet from a line, which would take the sign off "-5".
  const lines = items
    .map((item) => item.trim())
    .filter(Boolean)
    .map((item) => (/^[-*]/.test(item) ? `- ${item}` : item));
  return [`/${kind} ${title.trim()}`.trim(), ...lines].join("\n");
}
