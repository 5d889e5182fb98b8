import { DAY, SECOND } from "../../../sw/model/clock.ts";
import { setPresence } from "../actions/activity.ts";
import { createMessage } from "../actions/send.ts";
import { LOGINS } from "../logins.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { emojiByName } from "../org/emoji.ts";
import { Flag } from "../org/messages.ts";
import { addChannel, addSubscribers, addUser, now, userById } from "../org/org.ts";
import type { Channel, Destination, Org, User } from "../org/types.ts";
import { cycle, pick, type Random, seededRandom } from "../random.ts";
import { addLogins } from "./empty.ts";
import {
  channelName,
  personName,
  plainText,
  richText,
  sentence,
  skewedIndex,
  topicName,
} from "./filler.ts";

export interface CrowdSize {
  users: number;
  channels: number;
  messages: number;
  unreads: number;
}

export const LARGE: CrowdSize = {
  users: 30_000,
  channels: 500,
  messages: 100_000,
  unreads: 10_000,
};
export const USUAL: CrowdSize = { users: 3000, channels: 50, messages: 10_000, unreads: 1000 };

const HISTORY_SECONDS = (30 * DAY) / SECOND;
const OPEN_TOPICS_PER_CHANNEL = 4;

interface Room {
  channel: Channel;
  speakers: User[];
  /** The topics that are still being talked in, newest first. */
  topics: string[];
}

/** A big organization for benchmarks. It is the same every time, but for its dates. */
export function seedCrowd(org: Org, size: CrowdSize): void {
  const random = seededRandom(size.messages);
  addLogins(org);
  const crowd = Array.from({ length: size.users - org.accounts.size }, (_, index) =>
    addUser(org, { name: personName(index), email: `person${index + 1}@example.com` }),
  );
  for (const user of crowd.slice(0, size.users / 20)) setPresence(org, user, now(org), now(org));
  const rooms = Array.from({ length: size.channels }, (_, rank) =>
    addRoom(org, random, crowd, rank, size),
  );
  addMessages(org, random, crowd, rooms, size.messages);
  markUnread(org, size.unreads);
}

/** The busier a channel, the more subscribers it has. The logins are in the busiest fifth. */
function addRoom(org: Org, random: Random, crowd: User[], rank: number, size: CrowdSize): Room {
  const description = sentence(random);
  const renderedDescription = `<p>${description}</p>`;
  const channel = addChannel(org, { name: channelName(rank), description, renderedDescription });
  const count = Math.ceil(crowd.length / (rank + 1));
  const start = Math.floor(random() * (crowd.length - count));
  const speakers = crowd.slice(start, start + count);
  if (rank < size.channels / 5) speakers.splice(10, 0, ...org.accounts.values());
  addSubscribers(
    org,
    channel,
    speakers.map(({ id }) => id),
  );
  return { channel, speakers, topics: [] };
}

function addMessages(org: Org, random: Random, crowd: User[], rooms: Room[], count: number): void {
  const member = userById(org, LOGINS.member.id);
  const skewed = <T>(items: T[]) => cycle(items, skewedIndex(random, items.length));
  // Rendering is the slow part, so messages with markup are drawn from a pool.
  const rendered = (content: string) => ({ content, html: renderMarkdown(org, content).html });
  const richPool = Array.from({ length: 300 }, () => rendered(richText(random)));
  const mention = rendered(`@**${member.name}** ${sentence(random)}`);
  const emoji = ["+1", "heart", "tada", "eyes"].map((name) => emojiByName(org, name));
  const friends = crowd.slice(0, 60);

  const nextPlace = (): { sender: User; to: Destination } => {
    if (random() < 0.03) {
      const users = [member, skewed(friends), ...(random() < 0.15 ? friends.slice(0, 2) : [])];
      return { sender: pick(random, users), to: { channel: null, users } };
    }
    const { channel, speakers, topics } = skewed(rooms);
    if (topics.length === 0 || random() < 0.07) topics.unshift(topicName(random));
    topics.splice(OPEN_TOPICS_PER_CHANNEL);
    // One topic in each channel never ends, so that some are thousands of messages long.
    return {
      sender: skewed(speakers),
      to: { channel, topic: random() < 0.15 ? "daily notes" : skewed(topics) },
    };
  };
  const nextText = () => {
    const chance = random();
    if (chance < 0.12) return chance < 0.002 ? mention : pick(random, richPool);
    const content = plainText(random);
    return { content, html: `<p>${content}</p>` };
  };

  for (let index = 1; index <= count; index++) {
    const text = nextText();
    const timestamp = now(org) - Math.floor(HISTORY_SECONDS * (1 - index / count));
    const message = createMessage(org, { ...nextPlace(), content: text.content, timestamp }, text);
    if (random() < 0.1) message.reactions.push({ ...skewed(emoji), user_id: skewed(crowd).id });
    org.messages.push(message);
    for (const account of org.accounts.values()) {
      if (!(message.channel?.subscribers.has(account.id) ?? message.participants.includes(account)))
        continue;
      const isMentioned = text === mention && account === member;
      account.flags.set(message.id, Flag.read | (isMentioned ? Flag.mentioned : 0));
    }
  }
}

/** The member keeps up with a third of the channels, and has fallen behind in the rest. */
function markUnread(org: Org, count: number): void {
  const flags = org.accounts.get(LOGINS.member.id)?.flags ?? new Map<number, number>();
  const candidates = org.messages.filter(
    ({ id, sender, channel }) =>
      flags.has(id) && sender.id !== LOGINS.member.id && (channel?.id ?? 1) % 3 !== 0,
  );
  for (const { id } of candidates.slice(-count)) flags.set(id, (flags.get(id) ?? 0) & ~Flag.read);
}
