import { signal } from "@preact/signals";
import type * as Extras from "./extras.ts";

/** Time for the first messages to be read and painted. */
const AFTER_PAINT_MS = 400;

/** `undefined` until loaded. If that fails, the plain box goes on working. */
export const extras = signal<typeof Extras>();

export function loadExtras(): void {
  if (extras.peek()) return;
  import("./extras.ts").then((loaded) => (extras.value = loaded), console.error);
}

export function loadExtrasSoon(): void {
  if (!extras.peek()) setTimeout(loadExtras, AFTER_PAINT_MS);
}
