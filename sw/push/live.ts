// Notifying from the loop's own events, which needs no relay.
import type { ServerEvent } from "../api/events.ts";
import { getMessage, type WireMessage } from "../api/messages.ts";
import type { Engine } from "../engine.ts";
import { SECOND, sleep } from "../model/clock.ts";
import { conversationOf, mentionFromFlags } from "../model/message.ts";
import { keyFromNarrow } from "../model/narrow.ts";
import { noticeFromWire, type MessageNotice } from "../model/notifications-payload.ts";
import { notificationReason } from "../model/notifications.ts";
import { readAlertSetup } from "../store/alerts.ts";
import { readMuting } from "../store/muting.ts";
import { requireState } from "../store/state.ts";
import type { Session } from "../sync/session.ts";
import { announce, noteAnnounced, readAnnouncedIds } from "./announce.ts";
import { readUnreadMessages } from "./tidy.ts";
import type { Tray } from "./tray.ts";

/** A push cannot be kept from showing, so where one is coming it goes first. */
export const PUSH_HEAD_START_MS = 3 * SECOND;
/** A batch that touches more conversations is a backlog, and gets one summary. */
export const MOST_CONVERSATIONS = 4;

export async function notifyOfEvents(
  engine: Engine,
  tray: Tray,
  session: Session,
  events: readonly ServerEvent[],
): Promise<void> {
  const { id: accountId, realmName } = session.account;
  if (!tray.isAllowed || !events.some(({ type }) => type.endsWith("message"))) return;
  const { isOff, enrolment } = await engine.device.read((tx) => readAlertSetup(tx, accountId));
  if (isOff) return;
  const notices = await findNotices(session, events);
  if (notices.length === 0) return;
  if (enrolment) await sleep(session.env.clock, PUSH_HEAD_START_MS, session.signal);

  await tray.inTurn(async () => {
    const announcedIds = await readAnnouncedIds(engine, accountId);
    const unreads = await session.read(readUnreadMessages);
    const groups = new Map<string, MessageNotice[]>();
    for (const notice of notices) {
      const { messageId, conversation } = notice;
      if (announcedIds.includes(messageId) || !unreads.has(messageId)) continue;
      if (await tray.isInView(accountId, conversation)) continue;
      const key = keyFromNarrow(conversation);
      groups.set(key, [...(groups.get(key) ?? []), notice]);
    }
    if (groups.size > MOST_CONVERSATIONS) {
      await tray.showSummary(accountId, realmName, [...groups.values()].flat().length);
    } else for (const group of groups.values()) await announce(engine, tray, accountId, group);
    await noteAnnounced(engine, accountId, notices);
  });
}

async function findNotices(session: Session, events: readonly ServerEvent[]) {
  const selfId = session.account.userId;
  const rules = await session.read(async (tx) => ({
    ...(await readMuting(tx)),
    selfId,
    settings: await requireState(tx, "settings"),
  }));
  const notices = new Map<number, MessageNotice>();
  const judge = (wire: WireMessage, isEdit: boolean) => {
    const { id, sender_id: senderId, flags } = wire;
    const conversation = conversationOf(wire, selfId);
    const reason = notificationReason(rules, { conversation, senderId, flags, isEdit });
    if (reason) notices.set(id, noticeFromWire(wire, selfId, reason));
  };
  for (const event of events) {
    if (event.type === "message") judge({ ...event.message, flags: event.flags }, false);
    if (!mayAddMention(event)) continue;
    // The event names neither the sender nor the channel.
    const edited = await session
      .request((connection) => getMessage(connection, event.message_id))
      .catch(() => undefined);
    if (edited) judge(edited.message, true);
  }
  return [...notices.values()];
}

function mayAddMention(
  event: ServerEvent,
): event is Extract<ServerEvent, { type: "update_message" }> {
  if (event.type !== "update_message" || event.rendering_only) return false;
  const isUnreadMention = !!mentionFromFlags(event.flags) && !event.flags.includes("read");
  return isUnreadMention && event.rendered_content !== undefined;
}
