// What Bulb downloads ahead of need, so that it is there offline.
import type { Narrow } from "./narrow.ts";

export const DEFAULT_KEPT_DAYS = 30;

/** For each thing that is kept: the window, the direct messages, one channel, and so on. */
export const MOST_KEPT_MESSAGES = 100_000;

/** Downloads stop once this much of the browser's quota is in use. */
export const KEPT_SHARE_OF_QUOTA = 0.5;

export type KeepingProgress =
  | {
      state: "downloading";
      narrow: Narrow;
      /** From 0 to 1, and only an estimate. */
      share: number;
      messageCount: number;
    }
  /** "limited": something was cut short by `MOST_KEPT_MESSAGES`, or by an eviction. */
  | { state: "complete" | "limited" | "no-space" };
