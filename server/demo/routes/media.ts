import { canReadUpload } from "../actions/uploads.ts";
import { authenticateMedia } from "../http/auth.ts";
import { refuse } from "../http/errors.ts";
import { CORS, htmlResponse } from "../http/responses.ts";
import type { Call, Routes } from "../http/route.ts";
import { SPINNER_PATH } from "../markdown/previews.ts";
import { identicon, lanternIcon } from "../media/pictures.ts";
import { namesByCode, ZULIP_EMOJI_PATH } from "../org/emoji.ts";
import type { Account, Org, StoredFile, Upload } from "../org/types.ts";
import { EMOJI_DATA_PATH, ICON_PATH } from "../wire/realm.ts";
import { avatarUrl } from "../wire/users.ts";

const SPINNER = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 40"><path d="M20 4a16 16 0 0 1 16 16" fill="none" stroke="#888" stroke-width="3"/></svg>`;
const INLINE_TYPES =
  /^(image\/(png|jpeg|gif|webp|avif)|audio\/|video\/|text\/plain|application\/pdf)/;

/** Of these, only /static/ can be read from another origin. The rest can only be shown. */
export const mediaRoutes: Routes<Call> = {
  "GET /user_uploads/temporary/*": ({ org, rest }) =>
    uploadResponse(org.temporaryUrls.get(rest) ?? refuse("Invalid token")),
  // The demo does not scale or convert pictures: a thumbnail of any size is the original.
  "GET /user_uploads/thumbnail/*": (call) => serveUpload(call, call.rest.replace(/\/[^/]+$/, "")),
  "GET /user_uploads/download/*": (call) => serveUpload(call, call.rest, true),
  "GET /user_uploads/*": (call) => serveUpload(call, call.rest),

  "GET /avatar/:id": (call) => redirectToAvatar(call, ""),
  "GET /avatar/:id/medium": (call) => redirectToAvatar(call, "-medium"),
  "GET /user_avatars/*"({ org, rest }) {
    const file = org.publicFiles.get(`/user_avatars/${rest}`);
    return file && fileResponse(file, { "cache-control": "max-age=31536000, public, immutable" });
  },

  "GET /static/images/avatars/:id.png": ({ id }) => staticResponse(identicon(id)),
  [`GET ${ICON_PATH}`]: () => staticResponse(lanternIcon),
  [`GET ${ZULIP_EMOJI_PATH}`]: () => staticResponse(lanternIcon),
  [`GET ${SPINNER_PATH}`]: () => staticResponse(textFile("image/svg+xml", SPINNER)),
  [`GET ${EMOJI_DATA_PATH}`]() {
    const json = JSON.stringify({ code_to_names: Object.fromEntries(namesByCode) });
    return staticResponse(textFile("application/json", json));
  },

  "GET /": () =>
    htmlResponse("<p>Bulb's demo organization. Give this address to Bulb.</p>", 200, {}),
  "GET /accounts/login/": () => htmlResponse("<p>Log in to see this file.</p>", 200, {}),
};

export function textFile(type: string, text: string): StoredFile {
  return { type, bytes: () => Buffer.from(text) };
}

function fileResponse({ type, bytes }: StoredFile, headers: object, status = 200): Response {
  const policy = "default-src 'none'; media-src 'self'; style-src 'unsafe-inline'; img-src 'self'";
  return new Response(bytes(), {
    status,
    headers: { "content-type": type, "content-security-policy": policy, ...headers },
  });
}

function staticResponse(file: StoredFile): Response {
  return fileResponse(file, {
    "access-control-allow-origin": "*",
    "cache-control": "max-age=86400",
  });
}

function uploadResponse(upload: Upload, isDownload = false): Response {
  const kind = !isDownload && INLINE_TYPES.test(upload.type) ? "inline" : "attachment";
  const name = /^[\w.-]+$/.test(upload.name)
    ? `filename="${upload.name}"`
    : `filename*=utf-8''${encodeURIComponent(upload.name)}`;
  const headers = {
    "content-disposition": `${kind}; ${name}`,
    "cache-control": "private, immutable",
  };
  return fileResponse(upload, headers);
}

export function withUpload<T>(org: Org, me: Account, path: string, use: (upload: Upload) => T) {
  const upload = org.uploads.get(path);
  if (!upload) return htmlResponse("<p>This file does not exist or has been deleted.</p>", 404);
  if (canReadUpload(org, me, upload)) return use(upload);
  return htmlResponse("<p>You are not authorized to view this file.</p>", 403);
}

function serveUpload({ org, request }: Call, path: string, isDownload = false): Response {
  const { pathname, searchParams } = new URL(request.url);
  const isAnonymous = !request.headers.has("authorization") && !searchParams.has("api_key");
  const response = isAnonymous
    ? htmlResponse(null, 302, { ...CORS, location: `/accounts/login/?next=${pathname}` })
    : withUpload(org, authenticateMedia(org, request), path, (file) =>
        uploadResponse(file, isDownload),
      );
  // An <img> is refused with a picture, which it loads like any other.
  const wantsImage = request.headers.get("accept")?.startsWith("image/");
  if (response.ok || !wantsImage) return response;
  return fileResponse(identicon(0), CORS, isAnonymous ? 403 : response.status);
}

/** The query goes along, API key and all. On a stock server that can be to Gravatar. */
function redirectToAvatar({ org, request, id }: Call, size: "" | "-medium"): Response {
  const me = authenticateMedia(org, request);
  const target = avatarUrl(org, org.users.get(id) ?? { ...me, id, avatarPath: null }, size);
  const { search } = new URL(request.url);
  const location = target + (target.includes("?") ? search.replace("?", "&") : search);
  return htmlResponse(null, 302, { ...CORS, location });
}
