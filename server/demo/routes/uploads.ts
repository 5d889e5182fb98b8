import { MINUTE, SECOND } from "../../../sw/model/clock.ts";
import {
  addUpload,
  announceUpload,
  finishThumbnail,
  uploadSpaceUsed,
  wireUpload,
} from "../actions/uploads.ts";
import { announceAvatar, storeAvatar } from "../actions/users.ts";
import { refuse } from "../http/errors.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { imageSize, readImage } from "../media/image-size.ts";
import { later } from "../org/org.ts";
import type { StoredFile } from "../org/types.ts";
import { randomToken } from "../random.ts";
import { avatarUrl } from "../wire/users.ts";
import { withUpload } from "./media.ts";

const THUMBNAIL_DELAY = 2 * SECOND;

/** Uploads are held in memory, so they have a quota. */
const QUOTA_BYTES = 500 * 2 ** 20;

export const uploadRoutes: Routes = {
  // https://zulip.com/api/upload-file
  async "POST /user_uploads"({ org, me, params }) {
    const [file, ...others] = params.files;
    if (!file) refuse("You must specify a file to upload");
    if (others.length > 0) refuse("You may only upload one file at a time");
    const { name, size } = file;
    if (uploadSpaceUsed(org) + size > QUOTA_BYTES) {
      refuse("Upload would exceed your organization's upload quota.", {
        code: "REALM_UPLOAD_QUOTA",
      });
    }
    const bytes = new Uint8Array(await file.arrayBuffer());
    const type = file.type || "application/octet-stream";
    const dimensions = type.startsWith("image/") ? imageSize(bytes) : undefined;
    const image = dimensions ? { ...dimensions, isThumbnailed: false } : null;
    const upload = addUpload(org, { name, type, size, image, ownerId: me.id, bytes: () => bytes });
    if (image) later(org, THUMBNAIL_DELAY, () => finishThumbnail(org, upload));
    const url = `/user_uploads/${upload.path}`;
    return { uri: url, url, filename: org.level >= 286 ? name : undefined };
  },

  // https://zulip.com/api/get-file-temporary-url
  "GET /user_uploads/*": ({ org, me, rest }) =>
    withUpload(org, me, rest, (upload) => {
      const path = `${randomToken(org.random, 40)}/${upload.path.split("/").at(-1) ?? ""}`;
      org.temporaryUrls.set(path, upload);
      later(org, MINUTE, () => org.temporaryUrls.delete(path));
      return { url: `/user_uploads/temporary/${path}` };
    }),

  // https://zulip.com/api/get-attachments
  "GET /attachments": (call) => ({
    attachments: ownUploads(call).map((upload) => wireUpload(call.org, upload)),
    upload_space_used: uploadSpaceUsed(call.org),
  }),

  // https://zulip.com/api/remove-attachment
  "DELETE /attachments/:id"(call) {
    const upload =
      ownUploads(call).find(({ id }) => id === call.id) ?? refuse("Invalid attachment");
    call.org.uploads.delete(upload.path);
    announceUpload(call.org, upload, "remove");
    return {};
  },

  "POST /users/me/avatar": async (call) => changeAvatar(call, await readImage(call.params.files)),
  "DELETE /users/me/avatar": (call) => changeAvatar(call, null),
};

function ownUploads({ org, me }: UserCall) {
  return [...org.uploads.values()].filter(({ ownerId }) => ownerId === me.id);
}

function changeAvatar({ org, me }: UserCall, file: StoredFile | null) {
  storeAvatar(org, me, file);
  announceAvatar(org, me);
  return { avatar_url: avatarUrl(org, me) };
}
