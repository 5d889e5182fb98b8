import { postMessage } from "../../server/demo/actions/send.ts";
import { DAY, SECOND } from "../../sw/model/clock.ts";
import { CHANNEL_IDS, LOGINS, OTHER_PEOPLE } from "./demo.ts";

/**
 * Posts "line 1", "line 2" and so on, and gives their ids. Those over 30 `daysAgo` lie beyond the
 * first sync, as long as something newer exists.
 */
export function postLines(
  { org },
  topic,
  count,
  { channel = CHANNEL_IDS.design, isRead = true, daysAgo = 0, text = (n) => `line ${n}` } = {},
) {
  const senders = [LOGINS.colleague.id, OTHER_PEOPLE.priya.id];
  return Array.from(
    { length: count },
    (_, index) =>
      postMessage(org, {
        sender: org.accounts.get(senders[Math.floor(index / 3) % 2]),
        to: { channel: org.channels.get(channel), topic },
        content: text(index + 1),
        timestamp: daysAgo ? Math.floor((Date.now() - daysAgo * DAY) / SECOND) : undefined,
        isReadBy: () => isRead,
      }).id,
  );
}
