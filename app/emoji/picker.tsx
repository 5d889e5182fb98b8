import type { Emoji } from "../../sw/api/messages.ts";
import type { AccountState } from "../state/account-state.ts";
import type { MenuAnchor } from "../ui/menu.tsx";

export function pickEmoji(_account: AccountState, _anchor: MenuAnchor): Promise<Emoji | undefined> {
  return Promise.resolve(undefined);
}
