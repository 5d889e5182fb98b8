// The shortcuts' code loads after the first paint. Keys that are pressed sooner wait here for it.
import { useLayoutEffect } from "preact/hooks";

let held: KeyboardEvent[] | undefined = [];

export function useHeldKeys(): void {
  useLayoutEffect(() => {
    const hold = (event: KeyboardEvent) => held?.push(event);
    addEventListener("keydown", hold);
    return () => removeEventListener("keydown", hold);
  }, []);
}

/** Hands over what was held, and holds no more. */
export function releaseKeys(): KeyboardEvent[] {
  const keys = held ?? [];
  held = undefined;
  return keys;
}
