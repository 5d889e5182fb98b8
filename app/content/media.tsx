import type { ComponentChildren } from "preact";
import { classes } from "../ui/classes.ts";
import { lazyAfterPaint } from "../ui/lazy.tsx";
import type { ContentHost } from "./host.ts";
import { OUTSIDE } from "./link.tsx";
import { fileName, resolveLink, resolveMedia } from "./links.ts";
import "./media.css";
import type { Slide } from "./picture.tsx";

// The text is painted first, around boxes of the right size.
const Picture = lazyAfterPaint(
  async () => (await import("./picture.tsx")).Picture,
  ({ space, isVideoLink }) => (
    <span class={classes("content-picture", isVideoLink && "content-video-link")} style={space} />
  ),
);
const Player = lazyAfterPaint(
  async () => (await import("./player.tsx")).Player,
  ({ kind }) => <span class={`content-${kind}`} />,
);
void Picture.preload();

/** Pictures are scaled down to fit this box, in pixels at the default text size. */
const BOX = { width: 400, height: 240, least: 48 };

/** Sizes a picture before it loads, so that nothing moves when it does. */
function reservedSpace(dimensions: string | null): string | undefined {
  const [width, height] =
    /^(\d+)x(\d+)$/
      .exec(dimensions ?? "")
      ?.slice(1)
      .map(Number) ?? [];
  if (!width || !height) return undefined;
  const scale = Math.min(1, BOX.width / width, BOX.height / height);
  const fit = (length: number) => Math.max(BOX.least, Math.round(length * scale));
  return `width:${fit(width) / 16}rem;aspect-ratio:${fit(width)}/${fit(height)}`;
}

/** An `img`, `video` or `audio`, alone or inside the link that previews are wrapped in. */
export function renderMedia(element: Element, host: ContentHost): ComponentChildren {
  const address = element.getAttribute("src");
  const wrapper = element.closest("a");
  const link = resolveLink(
    wrapper?.getAttribute("href") ??
      element.getAttribute("data-original-src") ??
      element.getAttribute("data-original-url") ??
      address,
    host.origins,
  );
  const label = element.getAttribute("alt") ?? (wrapper ?? element).getAttribute("title");
  if (!link || link.kind === "view") return label;

  const { href } = link;
  const name = label && !/^https?:/.test(label) ? label : fileName(href) || href;
  const src = resolveMedia(address, host);
  const download = link.kind === "upload" ? () => host.download(href, fileName(href)) : undefined;

  const kind = element.localName;
  if (kind === "video" || kind === "audio") {
    return <Player kind={kind} src={src} name={name} href={href} download={download} />;
  }

  // Browsers cannot show every format, so the server may offer a converted copy beside the thumbnail.
  const converted = element.getAttribute("data-transcoded-image");
  const original = converted ? address?.replace(/[^/]*$/, () => converted) : href;
  // The server swaps its spinner for the thumbnail with a later edit.
  const pending = element.classList.contains("image-loading-placeholder");
  const slide: Slide = {
    name,
    href,
    preview: pending ? undefined : src,
    full: download ? resolveMedia(original, host) : src,
    download,
  };
  const isVideoLink = element.closest(".youtube-video, .vimeo-video, .embed-video") !== null;
  return (
    <Picture
      slide={isVideoLink ? { ...slide, name: `Video on ${new URL(href).hostname}` } : slide}
      space={reservedSpace(element.getAttribute("data-original-dimensions"))}
      pending={pending}
      isVideoLink={isVideoLink}
    />
  );
}

/** The preview of a web page. */
export function renderEmbed(embed: Element, host: ContentHost): ComponentChildren {
  const link = resolveLink(embed.querySelector("a")?.getAttribute("href") ?? null, host.origins);
  if (link?.kind !== "outside") return null;
  const background = embed.querySelector<HTMLElement>("a.message_embed_image")?.style;
  const src = resolveMedia(/^url\("(.*)"\)$/.exec(background?.backgroundImage ?? "")?.[1], host);
  return (
    <a class="content-embed" href={link.href} {...OUTSIDE}>
      <span dir="auto">
        <small>{new URL(link.href).hostname}</small>
        <strong>{embed.querySelector(".message_embed_title")?.textContent}</strong>
        <span>{embed.querySelector(".message_embed_description")?.textContent}</span>
      </span>
      {src && (
        <img
          src={src}
          alt=""
          loading="lazy"
          onError={(event) => (event.currentTarget.style.visibility = "hidden")}
        />
      )}
    </a>
  );
}
