import { DAY, HOUR, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { addReaction } from "../actions/reactions.ts";
import { postMessage } from "../actions/send.ts";
import { addUpload } from "../actions/uploads.ts";
import { setVisibility } from "../actions/user-topics.ts";
import { addSubmessage } from "../actions/widgets.ts";
import { renderMarkdown } from "../markdown/render.ts";
import { batteryChart, coloursPhoto, duskPhoto, PHOTO_SIZE } from "../media/pictures.ts";
import { emojiByName } from "../org/emoji.ts";
import { Flag, flagsOf } from "../org/messages.ts";
import { NOTIFICATION_BOT, now, userById } from "../org/org.ts";
import { NO_TOPIC } from "../org/settings.ts";
import { hasEmptyTopic } from "../org/topics.ts";
import { type Destination, type Message, type Org, type User, Visibility } from "../org/types.ts";
import { textFile } from "../routes/media.ts";
import type { Line, Place } from "./script.ts";
import { SMALL_TALK } from "./small-talk.ts";
import { addTeam, type Team } from "./team.ts";
import { WORK_TALK } from "./work-talk.ts";

const FILES = new Map([
  ["firefly-colours.png", coloursPhoto],
  ["overnight-brightness.png", batteryChart],
  ["ridge-at-dusk.png", duskPhoto],
  [
    "ridge-notes.txt",
    textFile("text/plain", "Lit at 18:40. All three still on at 06:15, at 4 C.\n"),
  ],
]);

/** What a generated picture counts against the quota, since it is not drawn until it is needed. */
const NOMINAL_PICTURE_BYTES = 100_000;

/** A team with a few weeks of history, which ends minutes before now. */
export function seedStill(org: Org): Team {
  const team = addTeam(org);
  const { maya } = team.people;
  const history = [...WORK_TALK, ...SMALL_TALK].flatMap((conversation) => {
    const { lines, ago, gap = 3, unread = 0, isFollowed } = conversation;
    const to = destinationOf(org, team, conversation);
    if (isFollowed && to.channel) setVisibility(org, maya, to, Visibility.followed);
    return lines.map((line, index) => {
      const fromEnd = lines.length - 1 - index;
      const timestamp = now(org) - ((ago + gap * fromEnd) * MINUTE) / SECOND;
      return { line, to, timestamp, isUnread: fromEnd < unread };
    });
  });

  for (const { line, to, timestamp, isUnread } of history.sort(
    (a, b) => a.timestamp - b.timestamp,
  )) {
    const [speaker, text] = line;
    const sender = speaker === "bot" ? userById(org, NOTIFICATION_BOT) : team.people[speaker];
    const content = text.replace(/\{\{(.+?)\}\}/g, (_, name: string) => expand(org, sender, name));
    const isReadBy = (reader: User) => reader !== maya || !isUnread;
    addExtras(org, team, postMessage(org, { sender, to, content, timestamp, isReadBy }), line);
  }
  return team;
}

export function destinationOf(org: Org, team: Team, place: Place): Destination {
  if ("people" in place)
    return { channel: null, users: place.people.map((key) => team.people[key]) };
  const topic = place.topic === "" && !hasEmptyTopic(org) ? NO_TOPIC : place.topic;
  return { channel: team.channels[place.channel], topic };
}

/** The link to a file of that name, or else the time of the launch party. */
function expand(org: Org, sender: User, name: string): string {
  const file = FILES.get(name);
  if (!file) {
    const party = new Date((Math.floor(org.clock.now() / DAY) + 42) * DAY + 17 * HOUR);
    return `<time:${party.toISOString().replace(".000Z", "+00:00")}>`;
  }
  const image = file.type === "image/png" ? { ...PHOTO_SIZE, isThumbnailed: true } : null;
  const size = image ? NOMINAL_PICTURE_BYTES : file.bytes().length;
  const { path } = addUpload(org, { ...file, name, size, image, ownerId: sender.id });
  // Newer servers show a picture in the text itself, with no link above it.
  return `${image && org.level >= 437 ? "!" : ""}[${name}](/user_uploads/${path})`;
}

function addExtras(org: Org, { people }: Team, message: Message, [, , extras = {}]: Line): void {
  const { reactions = {}, choices = [], isStarred, before } = extras;
  for (const [name, keys] of Object.entries(reactions)) {
    for (const key of keys) addReaction(org, people[key], message, emojiByName(org, name));
  }
  for (const [key, position] of choices) {
    const choice = message.content.startsWith("/poll")
      ? { type: "vote", key: `canned,${position}`, vote: 1 }
      : { type: "strike", key: `${position},canned` };
    addSubmessage(org, message, people[key], JSON.stringify(choice));
  }
  if (isStarred) people.maya.flags.set(message.id, flagsOf(people.maya, message) | Flag.starred);
  if (before !== undefined) {
    message.edits.push({
      user_id: message.sender.id,
      timestamp: message.timestamp + 40,
      prev_content: before,
      prev_rendered_content: renderMarkdown(org, before).html,
    });
  }
}
