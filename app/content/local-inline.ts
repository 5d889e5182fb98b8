import { CHANNEL_WILDCARDS } from "../../sw/model/text.ts";
import { escapeHtml } from "./escape.ts";

/** What the local renderer asks of the account. A name that gets no answer stays as typed. */
export interface MarkdownLookup {
  /** `id` is given when the mention spells it out, and then `name` may be empty. */
  user?: (name: string, id: number | undefined) => { id: number; name: string } | undefined;
  group?: (name: string) => { id: number; name: string } | undefined;
  /** The `#narrow/…` address of a channel, one of its topics, or a message there. */
  channelHref?: (name: string, topic?: string, messageId?: number) => string | undefined;
  /** A Unicode emoji's code, or a custom one's path on the server. */
  emoji?: (name: string) => { code: string } | { src: string } | undefined;
}

/** Gives the HTML for a match, or `undefined` to leave it as text. */
type Rule = [
  RegExp,
  (groups: (string | undefined)[], lookup: MarkdownLookup) => string | undefined,
];

/** Stands in for finished HTML while emphasis is found around it. */
const HELD = "\0";

const link = (href: string, text: string) =>
  `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`;

function mention(kind: string, silent: string | undefined, attribute: string, name: string) {
  const text = escapeHtml(silent ? name : `@${name}`);
  return `<span class="${kind}${silent ? " silent" : ""}"${attribute}>${text}</span>`;
}

/** In order of precedence. No emphasis or other markup is found inside these. */
const RULES: Rule[] = [
  [
    /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/gs,
    ([, code = ""]) => `<code>${escapeHtml(code.trim())}</code>`,
  ],
  [
    /!?\[([^[\]\n]*)\]\(((?:https?:|mailto:|tel:|[/#])(?:[^\s()\0]|\([^\s()\0]*\))*)\)/gi,
    ([text = "", href = ""]) => link(href, text.trim() ? text : href),
  ],
  [
    /(?<![^\s'"(,:<[{])@(_?)\*\*([^*\n]*?)(?:\|(\d+))?\*\*/g,
    ([silent, name = "", id], lookup) => {
      if (!id && name === "topic") return mention("topic-mention", silent, "", name);
      if (!id && CHANNEL_WILDCARDS.includes(name)) {
        return mention("user-mention channel-wildcard-mention", silent, ' data-user-id="*"', name);
      }
      const user = lookup.user?.(name, id ? Number(id) : undefined);
      return user && mention("user-mention", silent, ` data-user-id="${user.id}"`, user.name);
    },
  ],
  [
    /(?<![^\s'"(,:<[{])@(_?)\*([^*\n]+)\*/g,
    ([silent, name = ""], lookup) => {
      const group = lookup.group?.(name);
      if (!group) return undefined;
      return mention("user-group-mention", silent, ` data-user-group-id="${group.id}"`, group.name);
    },
  ],
  [
    /(?<![^\s'"(,:<[{])#\*\*([^*>\n]+)(?:>([^*\n]*?)(?:@(\d+))?)?\*\*/g,
    ([name = "", topic, id], lookup) => {
      const href = lookup.channelHref?.(name, topic, id ? Number(id) : undefined);
      if (href === undefined) return undefined;
      const kind = id ? "message-link" : topic === undefined ? "stream" : "stream-topic";
      const topicName = topic ? escapeHtml(topic) : "<em>general chat</em>";
      const text = `#${escapeHtml(name)}${topic === undefined ? "" : ` &gt; ${topicName}`}`;
      return `<a class="${kind}" href="${escapeHtml(href)}">${text}${id ? " @ 💬" : ""}</a>`;
    },
  ],
  [
    /<time:(\d{4}-[\dT:.+Z-]+)>/g,
    ([text = ""]) => {
      const moment = new Date(text);
      if (isNaN(moment.getTime())) return undefined;
      return `<time datetime="${moment.toISOString().replace(".000", "")}">${text}</time>`;
    },
  ],
  [
    /\b(https?:\/\/(?:[^\s<>()"*\0]|\([^\s<>()"\0]*\))+(?<![.,;:!?'~]))/gi,
    ([href = ""]) => link(href, href),
  ],
  [
    /:([\p{L}\p{N}_+-]+):/gu,
    ([name = ""], lookup) => {
      const emoji = lookup.emoji?.(name);
      const title = name.replaceAll("_", " ");
      if (!emoji) return undefined;
      return "code" in emoji
        ? `<span aria-label="${title}" class="emoji emoji-${escapeHtml(emoji.code)}" role="img" title="${title}">:${name}:</span>`
        : `<img alt=":${name}:" class="emoji" src="${escapeHtml(emoji.src)}" title="${title}">`;
    },
  ],
];

/** Renders the text of one block, which must hold no NUL. */
export function renderInline(source: string, lookup: MarkdownLookup): string {
  const held: string[] = [];
  const release = (text: string) =>
    text.replace(/\0(\d+)\0/g, (_, index) => held[Number(index)] ?? "");

  let text = source;
  for (const [pattern, render] of RULES) {
    text = text.replace(pattern, (whole: string, ...rest: unknown[]) => {
      const html = render(rest.slice(0, -2) as (string | undefined)[], lookup);
      return html === undefined ? whole : `${HELD}${held.push(release(html)) - 1}${HELD}`;
    });
  }
  return release(
    escapeHtml(text)
      .replace(/\*\*\*(?!\s)([^*\n]+)\*\*\*/g, "<strong><em>$1</em></strong>")
      .replace(/\*\*(?!\s)(.+?)\*\*/g, "<strong>$1</strong>")
      .replace(/\*(?!\s)([^*\n]+)(?<!\s)\*/g, "<em>$1</em>")
      .replace(/~~(.+?)~~/g, "<del>$1</del>")
      .replaceAll("\n", "<br>\n"),
  );
}
