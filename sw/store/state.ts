import { isEqual } from "../model/equal.ts";
import { withIds } from "../model/id-lists.ts";
import type { AccountChanges, State, Tx } from "./schema.ts";

export async function getState<Key extends keyof State>(
  tx: Tx,
  key: Key,
): Promise<State[Key] | undefined> {
  return (await tx.get("state", key)) as State[Key] | undefined;
}

/** For records that every register writes. One that is missing means that there is no cache. */
export async function requireState<Key extends keyof State>(tx: Tx, key: Key): Promise<State[Key]> {
  const value = await getState(tx, key);
  if (value === undefined) throw new Error(`The saved "${key}" record is missing.`);
  return value;
}

/** Writes nothing if nothing changed, so that no view is disturbed. */
export async function setState<Key extends keyof State>(tx: Tx, key: Key, value: State[Key]) {
  if (!isEqual(await getState(tx, key), value)) tx.put("state", key, value);
}

export async function updateState<Key extends keyof State>(
  tx: Tx,
  key: Key,
  update: (value: State[Key]) => State[Key],
): Promise<void> {
  await setState(tx, key, update(await requireState(tx, key)));
}

export async function addDoubts(tx: Tx, ids: readonly number[]): Promise<void> {
  if (ids.length > 0) await updateState(tx, "doubts", (doubts) => withIds(doubts, ids));
}

export function changesState({ state }: AccountChanges, key: keyof State): boolean {
  return state === "all" || !!state?.includes(key);
}
