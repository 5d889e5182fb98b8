import type { ComponentChildren } from "preact";
import type { AccountState } from "../state/account-state.ts";
import { AccountContext } from "../state/accounts.ts";
import { openOverlay } from "../ui/overlays.tsx";

/** Opens an overlay that belongs to `account`, whichever account the tab shows. */
export function openDialog(
  account: AccountState,
  render: (close: () => void) => ComponentChildren,
) {
  openOverlay((close) => (
    <AccountContext.Provider value={account}>{render(close)}</AccountContext.Provider>
  ));
}
