import { ChannelFolder, WireChannel } from "../api/channels.ts";
import type { EventOf } from "../api/events.ts";
import { withChanges } from "../api/lenient.ts";
import { LEVEL } from "../api/levels.ts";
import type { Channel } from "../model/directory.ts";
import { channelNarrow } from "../model/narrow.ts";
import { withVisibilities } from "../model/topics.ts";
import { putChannel } from "../store/channels.ts";
import { uncheckFeeds } from "../store/coverage.ts";
import { EVERYTHING, queryOf } from "../store/read-messages.ts";
import type { Tx } from "../store/schema.ts";
import { updateState } from "../store/state.ts";
import type { EventContext } from "./apply-events.ts";

type ChannelEvent = EventOf<"stream" | "subscription" | "user_topic" | "channel_folder">;

export function applyChannelEvent(context: EventContext, event: ChannelEvent): Promise<void> {
  const { tx } = context;
  switch (event.type) {
    case "stream":
      return applyStreamEvent(context, event);
    case "subscription":
      return applySubscriptionEvent(tx, event);
    case "user_topic":
      return updateState(tx, "visibilities", (stored) => withVisibilities(stored, [event]));
    case "channel_folder":
      return updateState(tx, "folders", (folders) => foldersAfter(folders, event));
  }
}

async function update(tx: Tx, id: number, change: (channel: Channel) => Channel | undefined) {
  const channel = await tx.get("channels", id);
  if (channel) await putChannel(tx, id, change(channel));
}

async function applyStreamEvent({ tx, featureLevel }: EventContext, event: EventOf<"stream">) {
  switch (event.op) {
    case "create":
      for (const channel of event.streams) {
        if (await tx.get("channels", channel.stream_id)) continue;
        await putChannel(tx, channel.stream_id, { ...channel, isSubscribed: false });
      }
      return;
    case "update": {
      const { property, value, stream_id, ...alongside } = event;
      const changes = { ...alongside, [property]: value };
      return update(tx, stream_id, (channel) => withChanges(WireChannel, channel, changes));
    }
    case "delete":
      for (const id of event.stream_ids ?? event.streams?.map(({ stream_id }) => stream_id) ?? []) {
        // TODO(server-11): archiving looks like a loss of access, but that unsubscribes first.
        await update(tx, id, (channel) =>
          channel.isSubscribed &&
          featureLevel >= LEVEL.archivedChannels &&
          featureLevel < LEVEL.archiveIsUpdate
            ? { ...channel, is_archived: true }
            : undefined,
        );
      }
  }
}

async function applySubscriptionEvent(tx: Tx, event: EventOf<"subscription">): Promise<void> {
  switch (event.op) {
    case "add":
      for (const channel of event.subscriptions) {
        await putChannel(tx, channel.stream_id, { ...channel, isSubscribed: true });
        await recheckIfRejoined(tx, channel.stream_id);
      }
      return;
    case "remove":
      for (const { stream_id } of event.subscriptions) {
        await update(tx, stream_id, (channel) => ({ ...channel, isSubscribed: false }));
      }
      return;
    case "update": {
      const changes = { [event.property]: event.value };
      return update(tx, event.stream_id, (channel) => withChanges(WireChannel, channel, changes));
    }
    case "peer_add":
    case "peer_remove":
    // Subscriber lists are not stored. Windows that fetched one hear of these as live events.
  }
}

/** What the user received before leaving a channel is back in their feeds, and may have changed. */
async function recheckIfRejoined(tx: Tx, channelId: number): Promise<void> {
  if ((await tx.count("messages", queryOf(channelNarrow(channelId), EVERYTHING))) === 0) return;
  await uncheckFeeds(tx);
  await updateState(tx, "queue", (queue) => {
    const { sinceId = queue.newestId, restarts = 0 } = queue.catchUp ?? {};
    return { ...queue, catchUp: { sinceId, restarts: restarts + 1 } };
  });
}

function foldersAfter(folders: ChannelFolder[], event: EventOf<"channel_folder">): ChannelFolder[] {
  switch (event.op) {
    case "add":
      return [...folders.filter(({ id }) => id !== event.channel_folder.id), event.channel_folder];
    case "update":
      return folders.map((folder) =>
        folder.id === event.channel_folder_id
          ? withChanges(ChannelFolder, folder, event.data)
          : folder,
      );
    case "reorder":
      return folders.map((folder) => ({ ...folder, order: event.order.indexOf(folder.id) }));
  }
}
