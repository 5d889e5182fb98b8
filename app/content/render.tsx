import { h, type ComponentChildren } from "preact";
import { CodeBlock, tokenClass } from "./code-block.tsx";
import { Emoji } from "./emoji.tsx";
import { GlobalTime } from "./global-time.tsx";
import { highlighted, type Highlighter } from "./highlight.tsx";
import type { ContentHost } from "./host.ts";
import { LazyFormula } from "./lazy-formula.tsx";
import { ContentLink } from "./link.tsx";
import { resolveMedia } from "./links.ts";
import { renderEmbed, renderMedia } from "./media.tsx";
import { Mention } from "./mention.tsx";
import { scroller } from "./scroller.ts";
import { Spoiler } from "./spoiler.tsx";

interface Context {
  host: ContentHost;
  highlight: Highlighter | undefined;
  /** The markup is inside a link, where nothing else may be interactive. */
  inLink?: boolean;
}

const SIMPLE = /^(p|blockquote|ul|li|strong|em|del|code|thead|tbody|tr)$/;
const BLOCK = /^(p|blockquote|ul|ol|h\d)$/;
const MENTION = ".user-mention, .user-group-mention, .topic-mention";

/** Builds views from sanitised markup. No class, style or other attribute is copied as it stands. */
export function renderChildren(parent: Node | null, context: Context): ComponentChildren[] {
  return Array.from(parent?.childNodes ?? [], (node) => {
    if (node instanceof Element) return renderElement(node, context);
    return node instanceof Text ? highlighted(node.data, context.highlight) : null;
  });
}

function renderElement(element: Element, context: Context): ComponentChildren {
  const tag = element.localName;
  const children = () => renderChildren(element, context);
  // Only the outermost: `dir="auto"` skips descendants that have a `dir` of their own.
  const dir = BLOCK.test(tag) && element.parentElement?.localName === "body" ? "auto" : undefined;

  if (SIMPLE.test(tag)) return h(tag, { dir }, children());
  // Whatever size its author chose, a heading must not break the outline of the page.
  if (/^h\d$/.test(tag)) return h(tag, { dir, "aria-level": 2 }, children());

  switch (tag) {
    case "br":
    case "hr":
      return h(tag, null);
    case "ol": {
      const start = parseInt(element.getAttribute("start") ?? "1");
      const digits = String(start + element.childElementCount - 1).length;
      return (
        <ol dir={dir} start={start} style={`--digits:${digits}`}>
          {children()}
        </ol>
      );
    }
    case "table":
      return (
        <div class="content-table" ref={scroller}>
          <table dir="auto">{children()}</table>
        </div>
      );
    case "th":
    case "td": {
      const style = /text-align: ?(left|center|right)/.exec(element.getAttribute("style") ?? "");
      return h(element.hasChildNodes() ? tag : "td", { style: style?.[0] }, children());
    }
    case "pre":
      return (
        <CodeBlock language={element.parentElement?.getAttribute("data-code-language")}>
          {children()}
        </CodeBlock>
      );
    case "a":
      return (
        <ContentLink element={element} host={context.host}>
          {renderChildren(element, { ...context, inLink: true })}
        </ContentLink>
      );
    case "time":
      return <GlobalTime datetime={element.getAttribute("datetime")} text={element.textContent} />;
    case "img":
    case "video":
    case "audio":
      if (element.classList.contains("emoji")) return renderCustomEmoji(element, context.host);
      return context.inLink ? element.getAttribute("alt") : renderMedia(element, context.host);
    case "span":
      return renderSpan(element, context);
    case "div":
      return renderDiv(element, context);
    default:
      return children();
  }
}

function renderCustomEmoji(image: Element, host: ContentHost) {
  const name = image.getAttribute("alt")?.replaceAll(":", "") ?? "";
  return <Emoji name={name} src={resolveMedia(image.getAttribute("src"), host)} />;
}

function renderSpan(span: Element, context: Context): ComponentChildren {
  const code = /\bemoji-([\da-f-]+)/.exec(span.className)?.[1];
  if (code) return <Emoji name={span.textContent.replaceAll(":", "")} code={code} />;
  if (span.matches(".katex, .katex-display")) return <LazyFormula source={span} />;

  const children = renderChildren(span, context);
  if (span.matches(".highlight")) return <mark>{children}</mark>;
  if (span.matches(".highlight_text_inserted")) return <ins>{children}</ins>;
  if (span.matches(".highlight_text_deleted")) return <del>{children}</del>;
  if (span.matches(".tex-error, .timestamp-error")) {
    return <span class="content-error">{children}</span>;
  }
  if (span.matches(MENTION)) {
    return (
      <Mention element={span} host={context.host} inert={context.inLink}>
        {children}
      </Mention>
    );
  }
  const token = tokenClass(span.className);
  return token ? <span class={token}>{children}</span> : children;
}

function renderDiv(div: Element, context: Context): ComponentChildren {
  if (div.matches(".spoiler-block")) {
    const header = div.querySelector(":scope > .spoiler-header");
    const hasHeader = header?.querySelector("img") ?? header?.textContent.trim();
    return (
      <Spoiler header={hasHeader ? renderChildren(header, context) : "Spoiler"}>
        {renderChildren(div.querySelector(":scope > .spoiler-content"), context)}
      </Spoiler>
    );
  }
  if (div.matches(".message_inline_image")) {
    const media = div.querySelector("img, video");
    // Previews sit side by side, but not on the line of a list item's text.
    const followsText = div.matches("li > :not(div + *, p + *)") && div.previousSibling !== null;
    return media && [followsText && <br />, renderMedia(media, context.host)];
  }
  if (div.matches(".message_embed")) return renderEmbed(div, context.host);
  // Dropbox previews, made before feature level 395, no longer load. Their link stands beside them.
  if (div.matches(".message_inline_ref")) return null;
  const children = renderChildren(div, context);
  return div.matches(".codehilite") ? children : <div>{children}</div>;
}
