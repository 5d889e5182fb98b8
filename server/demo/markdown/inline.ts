import katex from "katex";
import { SECOND } from "../../../sw/model/clock.ts";
import { canReadChannel } from "../org/access.ts";
import { emojiCode, findEmoji, namesByCode, ZULIP_EMOJI_PATH } from "../org/emoji.ts";
import { topicMessages } from "../org/messages.ts";
import { channelByName } from "../org/org.ts";
import { EMPTY_TOPIC_NAME } from "../org/settings.ts";
import { storedTopic } from "../org/topics.ts";
import type { Channel } from "../org/types.ts";
import type { Context } from "./context.ts";
import { element, escapeHtml, openTag } from "./html.ts";
import { inlineMedia } from "./previews.ts";

type Render = (context: Context, ...groups: string[]) => string | undefined;

/** Zulip's additions to Markdown. A rule that returns nothing leaves the text to Markdown. */
export const INLINE_RULES: [RegExp, Render][] = [
  [/@(_?)\*\*([^*\n]+)\*\*/y, userMention],
  [/@(_?)\*([^*\n]+)\*/y, groupMention],
  [/#\*\*([^*>\n]+)(>[^*\n]*)?\*\*/y, channelLink],
  [/<time:([^>\n]*)>/y, time],
  [/\$\$([^$\n]+)\$\$/y, (_, tex = "") => renderMath(tex, false)],
  [/:([\w+-]+):/y, namedEmoji],
  [/!\[([^\]\n]*)\]\(([^)\s]+)\)/y, inlineMedia],
  // Underscores never mean emphasis.
  [/(_+)/y, (_, underscores) => underscores],
];

function mention(context: Context, classes: string, attributes: object, name: string, silent = "") {
  const isSilent = silent !== "" || context.quoteDepth > 0;
  const html = element(
    "span",
    { class: isSilent ? `${classes} silent` : classes, ...attributes },
    escapeHtml(isSilent ? name : `@${name}`),
  );
  return { html, notifies: !isSilent };
}

function userMention(context: Context, silent = "", text = ""): string | undefined {
  const { org, mentions } = context;
  if (text === "topic") {
    const { html, notifies } = mention(context, "topic-mention", {}, text, silent);
    mentions.topic ||= notifies;
    return html;
  }
  if (["all", "everyone", "channel", "stream"].includes(text)) {
    const classes = "user-mention channel-wildcard-mention";
    const { html, notifies } = mention(context, classes, { "data-user-id": "*" }, text, silent);
    mentions.channel ||= notifies;
    return html;
  }
  const [, name = "", id] = /^(.*?)(?:\|(\d+))?$/.exec(text) ?? [];
  const candidates = id === undefined ? [...org.users.values()] : [org.users.get(Number(id))];
  const user = candidates.find((each) => !name || each?.name.toLowerCase() === name.toLowerCase());
  if (!user) return undefined;
  const attributes = { "data-user-id": user.id };
  const result = mention(
    context,
    "user-mention",
    attributes,
    user.name,
    user.isActive ? silent : "_",
  );
  if (result.notifies) mentions.users.add(user.id);
  return result.html;
}

function groupMention(context: Context, silent = "", name = ""): string | undefined {
  const group = [...context.org.groups.values()].find((each) => each.name === name);
  if (!group) return undefined;
  const label = name.replace(/^role:(.)/, (_, initial: string) => initial.toUpperCase());
  const attributes = { "data-user-group-id": group.id };
  const { html, notifies } = mention(context, "user-group-mention", attributes, label, silent);
  if (notifies) context.mentions.groups.add(group);
  return html;
}

/** https://zulip.com/api/zulip-urls */
export function narrowFragment(channel: Channel, topic?: string): string {
  const encode = (text: string) =>
    encodeURIComponent(text)
      .replace(/[!'()*.]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
      .replaceAll("%", ".");
  const fragment = `#narrow/channel/${channel.id}-${encode(channel.name.replaceAll(" ", "-"))}`;
  return topic === undefined ? fragment : `${fragment}/topic/${encode(topic)}`;
}

function channelLink({ org, sender }: Context, name = "", rest?: string): string | undefined {
  const channel = channelByName(org, name);
  if (!channel || (sender && !sender.isBot && !canReadChannel(sender, channel))) return undefined;
  const link = (type: string, href: string, html: string) => {
    const id = type === "message-link" ? undefined : channel.id;
    const text = `#${escapeHtml(channel.name)}${html}`;
    return element("a", { class: type, "data-stream-id": id, href: `/${href}` }, text);
  };
  if (rest === undefined) return link("stream", narrowFragment(channel), "");

  const messageId = org.level >= 319 ? /@(\d+)$/.exec(rest)?.[1] : undefined;
  const topic = storedTopic(org, rest.slice(1, messageId ? -messageId.length - 1 : undefined));
  const href = narrowFragment(channel, topic);
  const label = ` &gt; ${topic === "" ? `<em>${EMPTY_TOPIC_NAME}</em>` : escapeHtml(topic)}`;
  if (messageId) return link("message-link", `${href}/near/${messageId}`, `${label} @ 💬`);
  const anchor = topicMessages(org, channel, topic).at(org.level >= 400 ? -1 : 0);
  return link(
    "stream-topic",
    anchor && org.level >= 347 ? `${href}/with/${anchor.id}` : href,
    label,
  );
}

function time({ org }: Context, text = ""): string {
  const date = new Date(/^\d+$/.test(text) ? Number(text) * SECOND : text);
  if (!Number.isNaN(date.getTime())) {
    return element("time", { datetime: date.toISOString().replace(".000", "") }, escapeHtml(text));
  }
  if (org.level >= 451) return escapeHtml(`<time:${text}>`);
  return element("span", { class: "timestamp-error" }, `Invalid time format: ${escapeHtml(text)}`);
}

export function renderMath(tex: string, displayMode: boolean): string {
  try {
    // Zulip's KaTeX is from before these classes had a prefix.
    return katex
      .renderToString(tex, { displayMode, strict: false })
      .replace(/class="[^"]*"/g, (list) => list.replace(/katex-(?!display|html|mathml)/g, ""));
  } catch {
    return element("span", { class: "tex-error" }, escapeHtml(displayMode ? tex : `$$${tex}$$`));
  }
}

function emojiSpan(name: string, code: string): string {
  const title = name.replaceAll("_", " ");
  const attributes = { "aria-label": title, class: `emoji emoji-${code}`, role: "img", title };
  return element("span", attributes, `:${name}:`);
}

function namedEmoji({ org }: Context, name = ""): string | undefined {
  const emoji = findEmoji(org, name);
  if (!emoji) return undefined;
  if (emoji.reaction_type === "unicode_emoji") return emojiSpan(name, emoji.emoji_code);
  const src = org.customEmoji.find(({ id }) => id === emoji.emoji_code)?.source_url;
  const title = name.replaceAll("_", " ");
  return openTag("img", { alt: `:${name}:`, class: "emoji", src: src ?? ZULIP_EMOJI_PATH, title });
}

const EMOJI = new RegExp("\\p{RGI_Emoji}", "gv");

/** Escapes plain text, and turns the emoji typed in it into markup. */
export function renderText(text: string): string {
  const html = escapeHtml(text);
  if (/^[ -~]*$/.test(text)) return html;
  return html.replace(EMOJI, (emoji) => {
    const code = emojiCode(emoji);
    const name = namesByCode.get(code)?.[0];
    return name === undefined ? emoji : emojiSpan(name, code);
  });
}
