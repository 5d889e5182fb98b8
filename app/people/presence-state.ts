import { computed, signal, type ReadonlySignal } from "@preact/signals";
import type { PresenceStatus } from "../../sw/model/presence.ts";

/** Who is here, in the account that this tab shows. `undefined` while that is not known. */
export const presentNow = signal<{ accountId: string; people: Map<number, PresenceStatus> }>();

const byPerson = new Map<string, ReadonlySignal<PresenceStatus | undefined>>();

/** `undefined` while unknown. A view that calls this renders again only if this person's changes. */
export function presenceOf({ id }: { id: string }, userId: number): PresenceStatus | undefined {
  const key = `${id}:${userId}`;
  const status =
    byPerson.get(key) ??
    computed(() => {
      const now = presentNow.value;
      return now?.accountId === id ? (now.people.get(userId) ?? "offline") : undefined;
    });
  byPerson.set(key, status);
  return status.value;
}
