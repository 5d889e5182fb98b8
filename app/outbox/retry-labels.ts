import type { Refusal } from "../../sw/model/intents.ts";

/** What trying a refused intent again means, by why it was refused. */
export const RETRY_LABELS: Record<Refusal["cause"], string> = {
  server: "Retry",
  old: "Send anyway",
  conflict: "Overwrite",
};
