import { narrowFragment } from "../markdown/inline.ts";
import { topicMessages, topicParticipants } from "../org/messages.ts";
import { NOTIFICATION_BOT, now } from "../org/org.ts";
import { RESOLVED_PREFIX } from "../org/settings.ts";
import type { Account, Org, User } from "../org/types.ts";
import { deleteMessages } from "./delete.ts";
import { type Move, type Place, togglesResolved } from "./edit-checks.ts";
import { postNotice } from "./send.ts";

/** Undoing a resolve within this time deletes its notice instead of adding another. */
const UNDO_SECONDS = 60;

export function silentMention(user: User): string {
  return `@_**${user.name}|${user.id}**`;
}

export function postMoveNotices(org: Org, me: Account, move: Move): void {
  if (togglesResolved(move) && !move.changesChannel) {
    postResolveNotice(org, me, move.to);
    return;
  }
  const { from, to, messages } = move;
  const link = ({ channel, topic }: Place) => `#**${channel.name}>${topic}**`;
  const post = (place: Place, text: string) =>
    postNotice(org, place, `${text} by ${silentMention(me)}.`, (account) => account === me);
  const isWhole =
    move.mode === "change_all" || !topicMessages(org, from.channel, from.topic).length;
  const several = messages.length > 1 ? `${messages.length} messages were` : undefined;

  if (move.notifyNew) {
    const isAlone = topicMessages(org, to.channel, to.topic).length === messages.length;
    const url = `${org.origin}/${narrowFragment(to.channel, to.topic)}/near/${messages[0]?.id ?? ""}`;
    const what = isWhole && isAlone ? "This topic was" : (several ?? `[A message](${url}) was`);
    post(to, `${what} moved here from ${link(from)}`);
  }
  if (move.notifyOld) {
    const part = `${several ?? "A message was"} moved from this topic`;
    post(from, `${isWhole ? "This topic was moved" : part} to ${link(to)}`);
  }
}

function postResolveNotice(org: Org, me: User, place: Place): void {
  const last = topicMessages(org, place.channel, place.topic).at(-1);
  const isNotice = last?.sender.id === NOTIFICATION_BOT && last.content.endsWith("resolved.");
  if (isNotice && now(org) - last.timestamp <= UNDO_SECONDS) {
    deleteMessages(org, [last]);
    return;
  }
  const state = place.topic.startsWith(RESOLVED_PREFIX) ? "resolved" : "unresolved";
  const participants = topicParticipants(org, place.channel, place.topic);
  const content = `${silentMention(me)} has marked this topic as ${state}.`;
  postNotice(org, place, content, ({ id }) => id === me.id || !participants.has(id));
}
