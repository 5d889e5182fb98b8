import { describeError } from "../../sw/api/errors.ts";
import type { Share } from "../../sw/store/device.ts";
import { attachToDraft, pickConversation } from "../compose/commands.ts";
import type { AccountState } from "../state/account-state.ts";
import { device } from "../state/device.ts";
import { accountHref, navigate } from "../state/location.ts";
import { openOverlay, toast } from "../ui/overlays.tsx";
import { ShareDialog } from "./share-dialog.tsx";

/** Shows a share, and puts it in the draft of the conversation that the user picks. */
export function offerShare(share: Share): void {
  const remind = (text: string, tone?: "error") =>
    toast(text, { tone, sticky: true, action: { label: "Show", run: () => offerShare(share) } });
  const fail = (error: unknown) => remind(`${describeError(error)} Your share is kept.`, "error");
  const putOff = () => remind("What you shared is kept for later.");

  async function place(account: AccountState) {
    const conversation = await pickConversation(account, "Share to");
    if (!conversation) {
      putOff();
      return;
    }
    // Another tab may have placed it meanwhile.
    if (!(await device.read((tx) => tx.get("shares", share.id)))) return;
    navigate(accountHref(account.id, account.href(conversation)));
    await attachToDraft(account, conversation, share);
    await remove();
  }
  const remove = () => device.writeOwned((tx) => tx.delete("shares", share.id));

  openOverlay((close) => (
    <ShareDialog
      share={share}
      onChoose={(account) => {
        close();
        place(account).catch(fail);
      }}
      onDiscard={() => {
        close();
        remove().catch(fail);
      }}
      onClose={() => {
        close();
        putOff();
      }}
    />
  ));
}
