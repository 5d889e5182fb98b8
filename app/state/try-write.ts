// Writes that have no form to show a failure in, and so tell of it in a toast.
import { describeError } from "../../sw/api/errors.ts";
import type { Action } from "../../sw/model/intents.ts";
import { toast } from "../ui/overlays.tsx";
import type { AccountState } from "./account-state.ts";

export function reportFailure(
  error: unknown,
  headline = "That could not be saved on this device.",
): void {
  toast(`${headline} ${describeError(error)}`, { tone: "error" });
}

/** Gives whether a write succeeded. If not, the user has been told why. */
export async function tryWrite(writing: Promise<unknown>, headline?: string): Promise<boolean> {
  try {
    await writing;
    return true;
  } catch (error) {
    reportFailure(error, headline);
    return false;
  }
}

/** The same, for storing an action. */
export function tryAct(account: AccountState, action: Action): Promise<boolean> {
  return tryWrite(account.act(action));
}
