import type { ServerEvent } from "../../sw/api/events.ts";
import type { WireMessage } from "../../sw/api/messages.ts";
import { SECOND } from "../../sw/model/clock.ts";
import { conversationOf, mentionFromFlags } from "../../sw/model/message.ts";
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import {
  noticeFromWire,
  type MessageNotice,
  type Notice,
} from "../../sw/model/notifications-payload.ts";
import { notificationReason, type NotificationRules } from "../../sw/model/notifications.ts";
import { LIMITS } from "./limits.ts";
import type { Progress } from "./registry.ts";

const MAX_MENTION_IDS = 200;
/** A backlog up to this size is pushed whole. */
const MAX_BACKLOG = 30;
/** Of a larger one, this many conversations get a push each. */
const MAX_BACKLOG_CONVERSATIONS = 10;

/** What one batch of events, or one catching up, comes to. It is stored whole or not at all. */
export class Findings {
  readonly notices = new Map<number, MessageNotice>();
  readonly withdrawnIds = new Set<number>();
  readonly mentionIds: Set<number>;
  lastMessageId: number;
  /** An edit may have brought in a mention. Its event lacks the sender, so it must be fetched. */
  hasEditToCheck = false;

  constructor(
    private readonly rules: NotificationRules,
    progress: Progress,
  ) {
    this.lastMessageId = progress.lastMessageId;
    this.mentionIds = new Set(progress.mentionIds);
  }

  get progress(): Progress {
    const mentionIds = [...this.mentionIds].slice(-MAX_MENTION_IDS);
    return { lastMessageId: this.lastMessageId, mentionIds };
  }

  addMessage(message: WireMessage, { isEdit = false } = {}): void {
    const { id, flags, sender_id: senderId } = message;
    const { selfId } = this.rules;
    this.lastMessageId = Math.max(this.lastMessageId, id);
    if (mentionFromFlags(flags)) this.mentionIds.add(id);
    const conversation = conversationOf(message, selfId);
    const reason = notificationReason(this.rules, { conversation, senderId, flags, isEdit });
    if (reason) this.notices.set(id, noticeFromWire(message, selfId, reason));
  }

  /** `shownIds` is asked only when everything was marked read at once. */
  addEvent(event: ServerEvent, shownIds: () => number[]): void {
    switch (event.type) {
      case "message":
        this.addMessage({ ...event.message, flags: event.flags });
        return;
      case "delete_message":
        this.withdraw(event.message_ids);
        return;
      case "update_message_flags":
        if (event.flag !== "read" || event.op !== "add") return;
        this.withdraw(event.all ? [...shownIds(), ...this.notices.keys()] : event.messages);
        return;
      case "update_message":
        if (event.rendering_only || event.rendered_content === undefined) return;
        if (mentionFromFlags(event.flags)) {
          this.hasEditToCheck ||= !this.mentionIds.has(event.message_id);
        } else if (this.mentionIds.delete(event.message_id) && event.stream_id !== undefined) {
          this.withdraw([event.message_id]);
        }
        return;
    }
  }

  withdraw(messageIds: readonly number[]): void {
    for (const id of messageIds) {
      this.notices.delete(id);
      this.withdrawnIds.add(id);
    }
  }
}

/** Keeps a backlog from flooding a device. What is left out is counted in one summary. */
export function thinBacklog(notices: readonly MessageNotice[], now: number): Notice[] {
  let kept = notices.filter(({ timestamp }) => now - timestamp * SECOND < LIMITS.pushLifetime);
  if (kept.length > MAX_BACKLOG) {
    const newest = new Map(kept.map((notice) => [keyFromNarrow(notice.conversation), notice]));
    // What is addressed to the user goes before what they merely follow.
    const rank = ({ reason }: MessageNotice) => Number(reason === "direct" || reason === "mention");
    kept = [...newest.values()]
      .sort((a, b) => rank(a) - rank(b) || a.messageId - b.messageId)
      .slice(-MAX_BACKLOG_CONVERSATIONS);
  }
  const count = notices.length - kept.length;
  return count > 0 ? [{ type: "summary", count }, ...kept] : kept;
}
