import { describeError } from "../../sw/api/errors.ts";
import type { Action } from "../../sw/model/intents.ts";
import type { AccountState } from "../state/account-state.ts";
import { toast } from "../ui/overlays.tsx";

/** Tells the user that a write failed. */
export function reportFailure(error: unknown): void {
  toast(`That could not be saved on this device. ${describeError(error)}`, { tone: "error" });
}

/** Stores an action, and tells the user if that failed. Gives whether it was stored. */
export async function tryAct(account: AccountState, action: Action): Promise<boolean> {
  try {
    await account.act(action);
    return true;
  } catch (error) {
    reportFailure(error);
    return false;
  }
}
