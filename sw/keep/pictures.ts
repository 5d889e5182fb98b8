// Downloads the pictures of the channels that are kept whole.
import type { Media } from "../media/media.ts";
import { MINUTE, SECOND } from "../model/clock.ts";
import { picturePaths } from "../model/media-path.ts";
import { channelNarrow } from "../model/narrow.ts";
import { rangeCovering, unite } from "../model/ranges.ts";
import { readCoverage } from "../store/coverage.ts";
import { readMessages } from "../store/read-messages.ts";
import type { Tx } from "../store/schema.ts";
import { changesState, getState, setState } from "../store/state.ts";
import type { Chore } from "../sync/chore.ts";
import type { Session } from "../sync/session.ts";
import { mayDownload } from "./history.ts";

const MESSAGES_PER_READ = 200;
const LONGEST_THUMBNAILING_MS = 10 * MINUTE;

export function keepPictures(media: Pick<Media, "keep">): Chore {
  return {
    name: "keeping pictures",
    isDue: (changes) =>
      !!(changes.messages ?? changes.preferences) || changesState(changes, "keeping"),
    async run(session) {
      for (const channelId of await session.read(readKeptIds)) {
        while (await keepSome(session, media, channelId));
      }
    },
  };
}

/** None while downloads are stopped. */
async function readKeptIds(tx: Tx): Promise<number[]> {
  const ids = (await tx.get("preferences", "account"))?.keptChannelIds ?? [];
  return ids.length > 0 && (await mayDownload(tx)) ? ids : [];
}

/**
 * Each message is looked at once, so a picture that the budget pushes out is not fetched again.
 * Returns false when there is no more to do.
 */
async function keepSome(session: Session, media: Pick<Media, "keep">, channelId: number) {
  const narrow = channelNarrow(channelId);
  const { from, messages } = await session.read(async (tx) => {
    const start = rangeCovering((await readCoverage(tx, narrow)).known, Infinity)?.[0] ?? Infinity;
    const seen = (await getState(tx, "keptPictures"))?.get(channelId) ?? [];
    const from = (rangeCovering(seen, start)?.[1] ?? start - 1) + 1;
    const limit = MESSAGES_PER_READ;
    return { from, messages: await readMessages(tx, narrow, [from, Infinity], { limit }) };
  });

  const fetched = new Set<string>();
  let to = 0;
  for (const { id, html, timestamp } of messages) {
    // An edit will bring the thumbnail.
    const isYoung = session.env.clock.now() - timestamp * SECOND < LONGEST_THUMBNAILING_MS;
    if (isYoung && html.includes('class="image-loading-placeholder')) break;
    for (const path of picturePaths(html)) {
      if (fetched.has(path)) continue;
      fetched.add(path);
      if (!(await session.read(readKeptIds)).includes(channelId)) return false;
      await media.keep(session, path, channelId);
    }
    to = id;
  }
  if (to === 0) return false;

  await session.write(async (tx) => {
    const seen = new Map(await getState(tx, "keptPictures"));
    seen.set(channelId, unite(seen.get(channelId) ?? [], [[from, to]]));
    await setState(tx, "keptPictures", seen);
  });
  return true;
}
