import { getEmojiNames } from "../api/emoji.ts";
import { changesState, getState, requireState } from "../store/state.ts";
import type { Chore } from "./chore.ts";

/** Keeps the server's emoji names for offline use. Their address changes whenever they do. */
export const emojiData: Chore = {
  name: "emoji data",
  isDue: (changes) => changesState(changes, "realm") || changesState(changes, "queue"),
  async run(session) {
    const source = await session.read(async (tx) => {
      const realm = await requireState(tx, "realm");
      const isWanted = realm.server_emoji_data_url !== (await getState(tx, "emojiSource"));
      // Messages come first.
      return isWanted && !(await requireState(tx, "queue")).catchUp ? realm : undefined;
    });
    const address = source?.server_emoji_data_url;
    if (address === undefined) return;

    // The server may name itself by an origin that this device cannot reach.
    const { server } = session.account;
    const { origin, href, pathname, search } = new URL(address, server);
    const names = await getEmojiNames(
      session.connection,
      origin === source?.url ? server + pathname + search : href,
    );
    await session.write((tx) => {
      if (names) tx.put("state", "emojiNames", names);
      tx.put("state", "emojiSource", address);
    });
  },
};
