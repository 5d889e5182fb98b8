import type { ComponentChildren } from "preact";
import { openOverlay } from "../ui/overlays.tsx";
import type { AccountState } from "./account-state.ts";
import { AccountContext } from "./accounts.ts";

/** Opens an overlay that belongs to `account`, whichever account the tab shows. */
export function openDialog(
  account: AccountState,
  render: (close: () => void) => ComponentChildren,
) {
  openOverlay((close) => (
    <AccountContext.Provider value={account}>{render(close)}</AccountContext.Provider>
  ));
}
