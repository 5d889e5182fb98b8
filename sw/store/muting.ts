import type { Muting } from "../model/unreads.ts";
import type { Tx } from "./schema.ts";
import { getState } from "./state.ts";

/** What the server last said of the user's muting, without pending intents. */
export async function readMuting(tx: Tx): Promise<Muting> {
  const channels = await tx.listAll("channels");
  return {
    channels: new Map(channels.map((channel) => [channel.stream_id, channel])),
    visibilities: (await getState(tx, "visibilities")) ?? new Map(),
    mutedUserIds: new Set(await getState(tx, "mutedUserIds")),
  };
}
