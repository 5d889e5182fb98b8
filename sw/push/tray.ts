// The notifications on show. Each carries its own messages, so a restarted worker can amend it.
import { SECOND } from "../model/clock.ts";
import { isEqual } from "../model/equal.ts";
import { keyFromNarrow, type Conversation } from "../model/narrow.ts";
import type { MessageNotice } from "../model/notifications-payload.ts";
import { takingTurns } from "../model/turns.ts";
import { viewingLock } from "../protocol.ts";
import type { Platform } from "./platform.ts";

const LINES_SHOWN = 5;
const LINES_KEPT = 100;

export interface Line extends MessageNotice {
  /** When it was first shown, by this device's clock. */
  shownAt: number;
}

/** A notification's `data`. It can outlive the version that wrote it, so it only grows. */
export interface Card {
  accountId?: string;
  /** The view that a tap opens, where there are no lines. */
  fragment?: string;
  /** One conversation's messages, oldest first. */
  lines?: Line[];
  /** The organization's name, on a device that has several accounts. */
  realmName?: string;
}

export function cardOf({ data }: Pick<Notification, "data">): Card {
  return Object(data) as Card;
}

/** Where a tap lands. Zulip follows a topic on a mention, so later talk would bury that. */
export function mainLine(lines: readonly Line[] = []): Line | undefined {
  return lines.find(({ reason }) => reason === "mention") ?? lines[0];
}

export class Tray {
  /** Amending is read, change, show: two at once would lose a line. */
  readonly inTurn = takingTurns();

  constructor(private readonly platform: Platform) {}

  get isAllowed(): boolean {
    return this.platform.Notification?.permission === "granted";
  }

  /** Whether a visible window shows this conversation. */
  async isInView(accountId: string, conversation: Conversation): Promise<boolean> {
    const { held = [] } = await this.platform.navigator.locks.query();
    return held.some(({ name }) => name === viewingLock(accountId, conversation));
  }

  async list(accountId: string): Promise<Notification[]> {
    const all = this.isAllowed ? await this.platform.registration.getNotifications() : [];
    return all.filter((notification) => cardOf(notification).accountId === accountId);
  }

  /** A notification of the same `tag` is replaced. */
  show(tag: string, title: string, body: string, card: Card = {}, more: object = {}) {
    return this.platform.registration.showNotification(title, {
      tag,
      body,
      data: card,
      icon: "icons/icon-192.png",
      badge: "icons/badge-96.png",
      ...more,
    });
  }

  async close(tag: string): Promise<void> {
    for (const each of await this.platform.registration.getNotifications({ tag })) each.close();
  }

  showSummary(accountId: string, realmName: string, count: number): Promise<void> {
    const body = `${count} new ${count === 1 ? "message" : "messages"}`;
    return this.show(summaryTag(accountId), realmName, body, { accountId, fragment: "#inbox" });
  }

  /** Adds lines to their conversation's notification. It alerts only for one that it lacked. */
  async add(card: Card & { accountId: string; lines: Line[] }, mayAlert: boolean): Promise<void> {
    const shown = (await this.list(card.accountId)).filter(({ tag }) => tag === tagOf(card));
    const known = shown.flatMap((each) => cardOf(each).lines ?? []);
    const byId = new Map([...card.lines, ...known].map((line) => [line.messageId, line]));
    const all = [...byId.values()].sort((a, b) => a.messageId - b.messageId);
    const main = mainLine(all);
    const lines = all.filter((line, index) => line === main || index >= all.length - LINES_KEPT);
    const isNew = ({ messageId }: Line) => !known.some((line) => line.messageId === messageId);
    await this.#showLines({ ...card, lines }, mayAlert && card.lines.some(isNew));
  }

  /** Rewrites or drops each line of an account's notifications, and closes those left empty. */
  async amend(accountId: string, revise: (line: Line) => Line | undefined): Promise<void> {
    for (const notification of await this.list(accountId)) {
      const card = cardOf(notification);
      const lines = card.lines?.flatMap((line) => revise(line) ?? []);
      if (!lines || isEqual(lines, card.lines)) continue;
      if (lines.length === 0) notification.close();
      else await this.#showLines({ ...card, lines }, false);
    }
  }

  async #showLines(card: Card & { lines: Line[] }, alerts: boolean): Promise<void> {
    const { lines, realmName } = card;
    const newest = lines.at(-1);
    if (!newest) return;
    const { title, conversation, timestamp } = newest;
    const isOneToOne = conversation.kind === "direct" && conversation.userIds.length === 1;
    const texts = lines.slice(-LINES_SHOWN).map(({ senderName, text = "New message" }) => {
      return isOneToOne ? text : `${senderName}: ${text}`;
    });
    const count = lines.length > 1 ? ` (${lines.length})` : "";
    const heading = title + count + (realmName ? ` · ${realmName}` : "");
    // Newest first, since a folded notification shows only its top.
    await this.show(tagOf(card), heading, texts.reverse().join("\n"), card, {
      timestamp: timestamp * SECOND,
      renotify: alerts,
      silent: alerts ? null : true,
      actions: [
        { action: "read", title: "Mark as read" },
        { action: "reply", title: "Reply", type: "text" },
      ],
    });
  }
}

export function summaryTag(accountId: string): string {
  return `${accountId} summary`;
}

export function waitingTag(accountId: string): string {
  return `${accountId} waiting`;
}

export function tagOf({ accountId = "", lines: [line] = [] }: Card): string {
  return `${accountId} ${line ? keyFromNarrow(line.conversation) : ""}`;
}
