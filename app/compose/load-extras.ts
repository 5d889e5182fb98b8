import { signal } from "@preact/signals";
import { afterFirstPaint } from "../ui/first-paint.ts";
import type * as Extras from "./extras.ts";

/** `undefined` until loaded. If that fails, the plain box goes on working. */
export const extras = signal<typeof Extras>();

export function loadExtras(): void {
  if (extras.peek()) return;
  afterFirstPaint
    .then(async () => (extras.value = await import("./extras.ts")))
    .catch(console.error);
}
