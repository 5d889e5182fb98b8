import type { Extension } from "../engine.ts";
import type { Media } from "../media/media.ts";
import { keepHistory } from "./history.ts";
import { keepPictures } from "./pictures.ts";

/** Downloads ahead of need what the user wants to have offline. */
export function keeping(media: Pick<Media, "keep">): Extension {
  return { chores: [keepHistory, keepPictures(media)] };
}
