// The parts of an account's database that are small enough to keep in memory, as signals.
import { signal, type Signal } from "@preact/signals";
import { keyFromNarrow, type NarrowKey } from "../../sw/model/narrow.ts";
import type { AccountSchema, State } from "../../sw/store/schema.ts";
import { changesState, getState } from "../../sw/store/state.ts";
import type { Mirror } from "./mirror.ts";

type Value<Name extends keyof AccountSchema> = AccountSchema[Name]["value"];
type Key<Name extends keyof AccountSchema> = AccountSchema[Name]["key"];

/** A request costs as much as some ten records do, and a register changes thousands. */
const MOST_READ_SINGLY = 200;

/** A whole store as a Map, of which only the changed records are read again. */
function mirrorStore<Name extends keyof AccountSchema>(
  mirror: Mirror,
  name: Name,
  keyOf: (value: Value<Name>) => Key<Name>,
): Signal<ReadonlyMap<Key<Name>, Value<Name>>> {
  const records = signal<ReadonlyMap<Key<Name>, Value<Name>>>(new Map());
  mirror.watch(async (tx, changes, isFresh) => {
    const changed = isFresh ? "all" : changes[name];
    if (!changed) return undefined;
    const keys = changed === "all" || changed.length > MOST_READ_SINGLY ? "all" : changed;
    const values = await (keys === "all" ? tx.list(name) : tx.getMany(name, new Set(keys)));
    return () => {
      const next = new Map(keys === "all" ? [] : records.peek());
      if (keys !== "all") for (const key of keys) next.delete(key);
      for (const value of values) next.set(keyOf(value), value);
      records.value = next;
    };
  });
  return records;
}

/**
 * One record of the `state` store. While the cache is being rebuilt it keeps its last value,
 * so that what is on screen, typed text above all, stays there.
 */
export function mirrorState<Name extends keyof State>(mirror: Mirror, name: Name) {
  const record = signal<State[Name]>();
  mirror.watch(async (tx, changes, isFresh) => {
    if (!isFresh && !changesState(changes, name)) return undefined;
    const value = await getState(tx, name);
    return () => (record.value = value ?? record.peek());
  });
  return record;
}

export function mirrorAccount(mirror: Mirror) {
  const byConversation = ({ conversation }: Value<"unreads">): NarrowKey =>
    keyFromNarrow(conversation);
  return {
    queue: mirrorState(mirror, "queue"),
    realm: mirrorState(mirror, "realm"),
    settings: mirrorState(mirror, "settings"),
    self: mirrorState(mirror, "self"),
    visibilities: mirrorState(mirror, "visibilities"),
    starredIds: mirrorState(mirror, "starredIds"),
    mutedUserIds: mirrorState(mirror, "mutedUserIds"),
    groups: mirrorState(mirror, "groups"),
    folders: mirrorState(mirror, "folders"),
    customEmoji: mirrorState(mirror, "customEmoji"),
    profileFields: mirrorState(mirror, "profileFields"),
    scheduled: mirrorState(mirror, "scheduled"),
    reminders: mirrorState(mirror, "reminders"),
    channels: mirrorStore(mirror, "channels", ({ stream_id }) => stream_id),
    unreads: mirrorStore(mirror, "unreads", byConversation),
    drafts: mirrorStore(mirror, "drafts", ({ narrow }) => keyFromNarrow(narrow)),
    edits: mirrorStore(mirror, "edits", ({ messageId }) => messageId),
    intents: mirrorStore(mirror, "intents", ({ id }) => id),
    preferences: mirrorStore(mirror, "preferences", () => "account"),
  };
}
