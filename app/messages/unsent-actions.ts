// What the user can do to an intent that has not reached the server.
import type { Intent } from "../../sw/model/intents.ts";
import { discardIntent, retryIntent } from "../../sw/store/revise-intents.ts";
import { typeAhead } from "../keyboard/type-ahead.ts";
import { stamp, type AccountState } from "../state/account-state.ts";
import { reportFailure } from "../state/try-write.ts";
import { toast } from "../ui/overlays.tsx";

export async function editUnsent(intent: Intent): Promise<void> {
  typeAhead();
  const { isEditable, openIntentEditor } = await import("../outbox/intent-editor.tsx");
  if (isEditable(intent.action)) openIntentEditor(intent, intent.action);
}

export async function retry(account: AccountState, { id }: Intent): Promise<void> {
  await account.write((tx) => retryIntent(tx, id, stamp())).catch(reportFailure);
}

/** Drops an intent. Where that drops text, a toast offers to undo it. */
export async function takeBack(account: AccountState, { id }: Intent): Promise<void> {
  try {
    const taken = await account.write((tx) => discardIntent(tx, id));
    if (!taken) toast("Too late: it is already on its way.");
    else if (taken.action.kind === "send" || taken.action.kind === "edit") {
      const run = () => account.write((tx) => tx.put("intents", id, taken)).catch(reportFailure);
      toast(taken.state === "refused" ? "Discarded." : "Taken back.", {
        action: { label: "Undo", run },
        holdsText: true,
      });
    }
  } catch (error) {
    reportFailure(error);
  }
}
