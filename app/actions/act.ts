import { describeError } from "../../sw/api/errors.ts";
import type { Action } from "../../sw/model/intents.ts";
import type { AccountState } from "../state/account-state.ts";
import { toast } from "../ui/overlays.tsx";

/** Stores an action, and tells the user if that failed. Gives whether it was stored. */
export async function tryAct(account: AccountState, action: Action): Promise<boolean> {
  try {
    await account.act(action);
    return true;
  } catch (error) {
    toast(`That could not be saved on this device. ${describeError(error)}`, { tone: "error" });
    return false;
  }
}
