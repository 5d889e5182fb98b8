import { decode } from "../http/route.ts";
import type { Upload } from "../org/types.ts";
import type { Context } from "./context.ts";
import { element, escapeHtml, openTag } from "./html.ts";

export const SPINNER_PATH = "/static/images/loading/loader-black.svg";

function findUpload({ org, uploads }: Context, href: string): Upload | undefined {
  const upload = org.uploads.get(decode(/^\/?user_uploads\/(.+)/.exec(href)?.[1]));
  if (upload) uploads.add(upload);
  return upload;
}

function imageAttributes({ org }: Context, { image, type, path }: Upload) {
  const isAnimated = type === "image/gif";
  const thumbnail = `/user_uploads/thumbnail/${path}/840x560${isAnimated ? "-anim" : ""}.webp`;
  return {
    "data-animated": isAnimated ? "true" : undefined,
    "data-original-content-type": org.level >= 336 ? type : undefined,
    "data-original-dimensions": image ? `${image.width}x${image.height}` : undefined,
    src: image?.isThumbnailed ? thumbnail : SPINNER_PATH,
  };
}

/** Notes a link to an upload, and the preview that goes below it. Other links get none. */
export function previewLink(context: Context, href: string, title: string): void {
  const upload = findUpload(context, href);
  if (!upload || context.quoteDepth > 0 || !context.org.settings.inline_image_preview) return;
  const add = (classes: string, html: string) =>
    context.previews.push(element("div", { class: classes }, element("a", { href, title }, html)));
  if (upload.image) {
    const classes = upload.image.isThumbnailed ? undefined : "image-loading-placeholder";
    const image = openTag("img", { class: classes, ...imageAttributes(context, upload) });
    add("message_inline_image", image);
  } else if (["video/mp4", "video/webm"].includes(upload.type)) {
    const video = element("video", { preload: "metadata", src: href }, "");
    add("message_inline_image message_inline_video", video);
  }
}

/** Markdown's image syntax, which older servers leave as text. */
export function inlineMedia(context: Context, alt = "", href = ""): string {
  const upload = context.org.level >= 405 ? findUpload(context, href) : undefined;
  if (upload?.type.startsWith("audio/")) {
    return element("audio", { controls: "", preload: "metadata", src: href, title: alt }, "");
  }
  if (!upload?.image || context.org.level < 437) return escapeHtml(`![${alt}](${href})`);
  return openTag("img", {
    alt,
    class: upload.image.isThumbnailed ? "inline-image" : "inline-image image-loading-placeholder",
    "data-original-src": href,
    ...imageAttributes(context, upload),
  });
}
