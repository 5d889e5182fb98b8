import { useMemo } from "preact/hooks";
import { classes } from "../ui/classes.ts";
import "./content.css";
import { highlighted, type Highlighter } from "./highlight.tsx";
import type { ContentHost } from "./host.ts";
import { isEmojiOnly, plainParagraphs } from "./plain.ts";
import { renderChildren } from "./render.tsx";
import { sanitize } from "./sanitize.ts";
import { escapeHtml } from "./escape.ts";

interface ContentProps {
  /** Zulip's rendered HTML. It is not trusted. */
  html: string;
  host: ContentHost;
  highlight?: Highlighter | undefined;
  /** For a `/me` message, the sender's name. */
  me?: string | undefined;
}

/** A message's body, or any other Markdown that the server rendered. */
export function Content({ html, host, highlight, me }: ContentProps) {
  return useMemo(() => {
    const markup =
      me === undefined
        ? html
        : html.replace(/^<p>\/me\b/, () => `<p><strong>${escapeHtml(me)}</strong>`);
    const body =
      plainParagraphs(markup)?.map((lines) => (
        <p dir="auto">{lines.map((line, i) => [i > 0 && <br />, highlighted(line, highlight)])}</p>
      )) ?? renderChildren(sanitize(markup), { host, highlight });
    return (
      // Keyed, so that an opened spoiler does not stay open over another message's secret.
      <div key={html} class={classes("content", isEmojiOnly(html) && "content-emoji-only")}>
        {body}
      </div>
    );
  }, [html, host, highlight, me]);
}
