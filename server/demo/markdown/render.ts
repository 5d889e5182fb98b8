import markdownIt, { type Token } from "markdown-it";
import type { Org, User } from "../org/types.ts";
import type { Context, Rendering } from "./context.ts";
import { renderCode } from "./highlight.ts";
import { escapeHtml, openTag } from "./html.ts";
import { INLINE_RULES, renderMath, renderText } from "./inline.ts";
import { previewLink } from "./previews.ts";

export type { Rendering };

const parser = markdownIt({ breaks: true, linkify: true });
parser.disable(["escape", "image", "lheading", "reference"]);
parser.linkify.set({ fuzzyLink: true });
parser.normalizeLink = (url) => url;
parser.normalizeLinkText = (text) => text;

/** https://zulip.com/help/format-your-message-using-markdown */
export function renderMarkdown(org: Org, content: string, sender?: User): Rendering {
  const context: Context = {
    org,
    sender,
    mentions: { users: new Set(), groups: new Set(), channel: false, topic: false },
    uploads: new Set(),
    quoteDepth: 0,
    isInLink: false,
    previews: [],
  };
  const html = (parser.render(content, context) + takePreviews(context)).trimEnd();
  return { html, mentions: context.mentions, uploads: context.uploads };
}

function takePreviews(context: Context): string {
  return context.previews.splice(0).join("");
}

parser.inline.ruler.before("emphasis", "zulip", (state, silent) => {
  // A link's text is measured in silent mode, and must not be cut short by a rule.
  if (silent) return false;
  const context = state.env as Context;
  for (const [pattern, render] of INLINE_RULES) {
    pattern.lastIndex = state.pos;
    const match = pattern.exec(state.src);
    if (!match || pattern.lastIndex > state.posMax) continue;
    const groups = match.slice(1);
    // Only a trial: whether this is inside a quote or a link is known when it is rendered.
    if (render({ ...context, quoteDepth: 1 }, ...groups) === undefined) continue;
    const token = state.push("zulip", "", 0);
    token.content = match[0];
    token.meta = { render: (final: Context) => render(final, ...groups) };
    state.pos += match[0].length;
    return true;
  }
  return false;
});

function rule(name: string, render: (context: Context, token: Token, next?: Token) => string) {
  parser.renderer.rules[name] = (tokens, index, _options, env) => {
    const token = tokens[index];
    return token ? render(env as Context, token, tokens[index + 1]) : "";
  };
}

rule("zulip", (context, { meta, content }) => {
  const render = meta?.render as (context: Context) => string | undefined;
  return (context.isInLink ? undefined : render(context)) ?? escapeHtml(content);
});
rule("text", ({ isInLink }, { content }) => (isInLink ? escapeHtml(content) : renderText(content)));
rule("s_open", () => "<del>");
rule("s_close", () => "</del>");
rule("code_block", (_, { content }) => `${renderCode(content)}\n`);
rule("paragraph_close", (context, { hidden }) => (hidden ? "" : "</p>\n") + takePreviews(context));

for (const cell of ["th", "td"]) {
  rule(`${cell}_open`, (_, token) => {
    const align = token.attrGet("style")?.toString().split(":")[1];
    return openTag(cell, { style: align && `text-align: ${align};` });
  });
}

rule("link_open", (context, token, next) => {
  const url = String(token.attrGet("href"));
  const ownPrefix = `${context.org.origin}/`;
  const path = url.startsWith(ownPrefix) ? url.slice(ownPrefix.length) : "";
  const href = /^(#|user_uploads\/)/.test(path) ? path : url;
  previewLink(context, href, next?.content ?? "");
  context.isInLink = true;
  return openTag("a", { href });
});
rule("link_close", (context) => {
  context.isInLink = false;
  return "</a>";
});

rule("blockquote_open", (context) => {
  context.quoteDepth++;
  return "<blockquote>\n";
});
rule("blockquote_close", (context) => {
  context.quoteDepth--;
  return "</blockquote>\n";
});

rule("fence", (context, { info, content }) => {
  const [language = "", ...header] = info.trim().split(" ");
  switch (language) {
    case "quote":
    case "quoted": {
      const quoted = parser.render(content, { ...context, quoteDepth: context.quoteDepth + 1 });
      return `<blockquote>\n${quoted}</blockquote>\n`;
    }
    case "spoiler":
      return (
        `<div class="spoiler-block"><div class="spoiler-header">\n` +
        parser.render(header.join(" "), context) +
        `</div><div class="spoiler-content" aria-hidden="true">\n` +
        `${parser.render(content, context)}</div></div>\n`
      );
    case "math":
      return content
        .trim()
        .split(/\n{2,}/)
        .map((tex) => `<p>${renderMath(tex, true)}</p>\n`)
        .join("");
    default:
      return `${renderCode(content.replace(/\n?$/, "\n"), language)}\n`;
  }
});
