import { effect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { isSameNarrow, type TopicNarrow } from "../../sw/model/narrow.ts";
import { undoneMove } from "../../sw/model/undone-move.ts";
import { onNotice } from "../link/notices.ts";
import type { AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";
import { currentNarrow } from "./current-route.ts";

/** Takes the view along when the whole topic in it moves, and back if the server refuses. */
export function useFollowMoves(account: AccountState): void {
  useEffect(() => {
    const follow = (to: TopicNarrow) => navigate(account.href(to), { replace: true });
    let before = account.intents;
    const stopUndoing = effect(() => {
      const { intents } = account;
      const narrow = currentNarrow.peek();
      const destination = narrow && undoneMove(narrow, before, intents);
      before = intents;
      if (destination) follow(destination);
    });
    const stopFollowing = onNotice((notice) => {
      if (notice.type !== "moved" || notice.accountId !== account.id) return;
      const narrow = currentNarrow.peek();
      if (narrow && isSameNarrow(narrow, notice.from)) follow(notice.to);
    });
    return () => {
      stopUndoing();
      stopFollowing();
    };
  }, [account]);
}
