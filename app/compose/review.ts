import { SECOND, sleep, systemClock } from "../../sw/model/clock.ts";
import { channelIdOf, type Conversation } from "../../sw/model/narrow.ts";
import { canMentionMany, MANY_USERS } from "../../sw/model/permissions.ts";
import type { AccountState } from "../state/account-state.ts";
import { formatNumber } from "../ui/format-number.ts";
import { confirm, toast } from "../ui/overlays.tsx";
import { subscribersOf } from "./subscribers.ts";
import { mentionsEveryone } from "./syntax.ts";

const COUNT_WAIT_MS = 2 * SECOND;

/** Whether a message may go. It asks first if that would notify all of a channel that may be large. */
export async function review(
  account: AccountState,
  { conversation, content }: { conversation: Conversation; content: string },
): Promise<boolean> {
  const channel = account.channels.get(channelIdOf(conversation) ?? 0);
  if (!channel || !mentionsEveryone(content)) return true;
  // TODO(server-11): the count comes with the channel from 394.
  let count = channel.subscriber_count;
  if (count === undefined || count <= MANY_USERS) {
    // Events do not keep that count current, so a small one is checked.
    const { ids, fetched } = subscribersOf(account, channel.stream_id);
    await Promise.race([fetched, sleep(systemClock, COUNT_WAIT_MS)]);
    count = ids.peek()?.size ?? count;
  }
  if (count !== undefined && count <= MANY_USERS) return true;
  if (count !== undefined && !canMentionMany(account)) {
    toast(`You may not mention everyone in a channel as large as #${channel.name}.`, {
      tone: "error",
    });
    return false;
  }
  const who =
    count === undefined ? "everyone subscribed to" : `all ${formatNumber(count)} subscribers of`;
  return confirm({
    title: "Notify the whole channel?",
    text: `This message mentions ${who} #${channel.name}.`,
    confirmLabel: "Notify everyone",
    cancelLabel: "Keep editing",
    danger: true,
  });
}
