import { signal } from "@preact/signals";
import type { EventOf } from "../../../sw/api/events.ts";
import {
  containsConversation,
  directNarrow,
  keyFromNarrow,
  topicNarrow,
  type Conversation,
  type Narrow,
} from "../../../sw/model/narrow.ts";
import { onNotice } from "../../link/notices.ts";
import { listNames } from "../../people/user-name.ts";
import type { AccountState } from "../../state/account-state.ts";
import { currentAccount, useAccount } from "../../state/accounts.ts";

interface Typist {
  account: AccountState;
  userId: number;
  conversation: Conversation;
  expiry: ReturnType<typeof setTimeout>;
}

const NAMES_SHOWN = 3;

const typists = signal<ReadonlyMap<string, Typist>>(new Map());

onNotice((notice) => {
  const account = currentAccount.peek();
  if (notice.type !== "live" || notice.accountId !== account?.id || !account.hasData) return;
  for (const event of notice.events) if (event.type === "typing") noteTyping(account, event);
});

function noteTyping(
  account: AccountState,
  { op, sender, recipients = [], stream_id, topic }: EventOf<"typing">,
) {
  const userId = sender.user_id;
  // The server tells users of their own typing too.
  if (userId === account.selfId) return;
  const conversation =
    stream_id === undefined
      ? directNarrow(
          recipients.map(({ user_id }) => user_id),
          account.selfId,
        )
      : topicNarrow(stream_id, topic);
  const key = `${account.id}:${userId}:${keyFromNarrow(conversation)}`;
  if (op === "stop") {
    setTypist(key, undefined);
    return;
  }
  const expiry = setTimeout(
    () => setTypist(key, undefined),
    account.realm.server_typing_started_expiry_period_milliseconds,
  );
  setTypist(key, { account, userId, conversation, expiry });
}

function setTypist(key: string, typist: Typist | undefined): void {
  const next = new Map(typists.peek());
  clearTimeout(next.get(key)?.expiry);
  if (typist) next.set(key, typist);
  else next.delete(key);
  typists.value = next;
}

export function Typists({ narrow }: { narrow: Narrow }) {
  const account = useAccount();
  const isFeed = narrow.kind === "all" || narrow.kind === "directs";
  if (isFeed || !account.isOnline || !account.settings.receives_typing_notifications) return null;
  const here = [...typists.value.values()].filter(
    (typist) =>
      typist.account === account &&
      containsConversation(narrow, typist.conversation) &&
      !account.muting.mutedUserIds.has(typist.userId),
  );
  const ids = [...new Set(here.map(({ userId }) => userId))];
  if (ids.length === 0) return null;
  const who = ids.length > NAMES_SHOWN ? "Several people" : listNames(account, ids);
  return <span>{`${who} ${ids.length === 1 ? "is" : "are"} typing…`}</span>;
}
