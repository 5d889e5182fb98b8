// Where the reader stood in each entry of the tab's history, so that Back returns there.
import { isSameNarrow, type Narrow } from "../../sw/model/narrow.ts";
import { afterFirstPaint } from "../ui/first-paint.ts";
import type { Place } from "./viewport.ts";

const PLACES_KEPT = 100;

export interface View {
  narrow: Narrow;
  near: number | undefined;
}

interface Memory extends View {
  place: Place | undefined;
  /** The newest message that the list held. */
  lastId: number;
}

const places = new Map<number, Memory>();

/** Names the present history entry. One whose address is replaced keeps its name. */
export function historyEntry(): number {
  const state = history.state as { entry?: number } | null;
  const entry = state?.entry ?? Math.random();
  const { hash } = location;
  void afterFirstPaint.then(() => {
    if (entry === state?.entry || hash !== location.hash) return;
    history.replaceState({ ...history.state, entry }, "");
  });
  return entry;
}

export function recallPlace(entry: number, { narrow, near }: View): Memory | undefined {
  const last = places.get(entry);
  if (!last || (near !== undefined && near !== last.near)) return undefined;
  // An entry goes from one topic to another when the topic moves.
  const hasMoved = narrow.kind === "topic" && last.narrow.kind === "topic";
  return hasMoved || isSameNarrow(narrow, last.narrow) ? last : undefined;
}

export function rememberPlace(entry: number, memory: Memory): void {
  forgetPlace(entry);
  places.set(entry, memory);
  const [oldest] = places.keys();
  if (oldest !== undefined && places.size > PLACES_KEPT) forgetPlace(oldest);
}

export function forgetPlace(entry: number): void {
  places.delete(entry);
}
