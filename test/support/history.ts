import { postMessage } from "../../server/demo/actions/send.ts";
import { DAY, SECOND } from "../../sw/model/clock.ts";
import { CHANNEL_IDS, LOGINS, type TestDemo } from "./demo.ts";

interface Past {
  /** Without one, they are direct messages to the member. */
  channel?: keyof typeof CHANNEL_IDS;
  topic?: string;
  count?: number;
  daysAgo?: number;
  isUnread?: boolean;
  content?: (index: number) => string;
}

/** Adds messages from the colleague far faster than the API could. Add the oldest first. */
export function addHistory({ org }: Pick<TestDemo, "org">, past: Past = {}): number[] {
  const { channel, topic = "chat", count = 1, daysAgo = 0, isUnread = false } = past;
  const to = channel
    ? { channel: org.channels.get(CHANNEL_IDS[channel]), topic }
    : { channel: null, users: [org.users.get(LOGINS.member.id)] };
  return Array.from({ length: count }, (_, index) => {
    const message = postMessage(org, {
      sender: org.users.get(LOGINS.colleague.id),
      to,
      content: past.content?.(index) ?? `Note ${index}`,
      timestamp: Math.floor((org.clock.now() - daysAgo * DAY) / SECOND),
      isReadBy: () => !isUnread,
    });
    return message.id;
  });
}
