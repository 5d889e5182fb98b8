import type { ContentHost } from "./host.ts";

export interface Link {
  /** A view of the app, a file in the organization, or anything else. */
  kind: "view" | "upload" | "outside";
  href: string;
}

/** The schemes that Zulip makes links of, less `file`. */
const SCHEMES =
  /^(https?|ftps?|mailto|tel|sms|smsto|sip|geo|im|ircs?|xmpp|matrix|news|nntp|mms|magnet|bitcoin|openpgp4fpr|ssh|urn|webcal|obsidian|zotero):$/;
const VIEWS = /^#(narrow\/|(inbox|recent|recent_topics|feed|all_messages|drafts)$)/;
const MEDIA_PATHS = /^\/((user_uploads|user_avatars|external_content|static)\/|thumbnail$)/;

/** Resolves an address as the server's own pages would, then moves it to the first origin. */
function resolve(address: string | null | undefined, origins: readonly string[]) {
  if (!address) return undefined;
  try {
    const url = new URL(address, origins[0]);
    // A blob: URL reports the origin inside it.
    const inside = url.protocol.startsWith("http") && origins.includes(url.origin);
    const own = `${origins[0] ?? ""}${url.pathname}${url.search}${url.hash}`;
    return { url: inside ? new URL(own) : url, inside };
  } catch {
    return undefined;
  }
}

/** Where a link in a message leads, or `undefined` when it is not safe to follow. */
export function resolveLink(href: string | null, origins: readonly string[]): Link | undefined {
  const { url, inside } = resolve(href, origins) ?? {};
  if (!url || !SCHEMES.test(url.protocol)) return undefined;
  if (inside && url.pathname === "/" && VIEWS.test(url.hash)) {
    return { kind: "view", href: url.hash };
  }
  const isUpload = inside && url.pathname.startsWith("/user_uploads/");
  return { kind: isUpload ? "upload" : "outside", href: url.href };
}

/** The address to load a picture, sound or video from, or `undefined` when it must not load. */
export function resolveMedia(
  src: string | null | undefined,
  host: Pick<ContentHost, "origins" | "mediaUrl">,
): string | undefined {
  const { url, inside } = resolve(src, host.origins) ?? {};
  if (!url) return undefined;
  if (inside) return MEDIA_PATHS.test(url.pathname) ? host.mediaUrl(url.href) : undefined;
  // A server may keep emoji and previews on a storage host, which needs no credentials.
  return url.protocol === "https:" ? url.href : undefined;
}

/** The last part of a URL's path, as its uploader spelled it. */
export function fileName(href: string): string {
  const name = new URL(href).pathname.split("/").at(-1) ?? "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
