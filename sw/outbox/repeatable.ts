// The actions that do no harm when repeated. The server refuses some repeats, as "already done".
import { setChannelSettings, setTopicVisibility, subscribe, unsubscribe } from "../api/channels.ts";
import { hasStatus, isRefusal } from "../api/errors.ts";
import { LEVEL } from "../api/levels.ts";
import {
  deleteMessage,
  editMessage,
  markUnreadFrom,
  moveMessages,
  setFlag,
  setReaction,
} from "../api/message-actions.ts";
import { getMessage } from "../api/messages.ts";
import { deleteReminder, deleteScheduledMessage, editScheduledMessage } from "../api/scheduled.ts";
import { setSettings, setStatus, setUserMuted } from "../api/users.ts";
import { isEqual } from "../model/equal.ts";
import type { Action, ActionOf } from "../model/intents.ts";
import { conversationOf } from "../model/message.ts";
import { isSameNarrow, termsFromNarrow } from "../model/narrow.ts";
import { normalizeContent } from "../model/text.ts";
import { requireState } from "../store/state.ts";
import { undefinedIfRefused } from "../sync/history.ts";
import type { Session } from "../sync/session.ts";
import { RefusedError } from "./refused.ts";
import { textToSend, upload, withUploads } from "./upload.ts";

const FLAGS_PER_REQUEST = 1000;

export async function performRepeatable(
  session: Session,
  action: Action,
  cancelled?: AbortSignal,
): Promise<void> {
  switch (action.kind) {
    case "upload":
      await upload(session, action.fileId, cancelled);
      return;
    case "edit":
      return edit(session, action);
    case "delete":
      return remove(session, action.messageId);
    case "move":
      return move(session, action);
    case "react":
      return session
        .request((connection) =>
          setReaction(connection, action.messageId, action.emoji, action.isOn),
        )
        .catch(
          unless(
            (error) =>
              isRefusal(error) && /^REACTION_(ALREADY_EXISTS|DOES_NOT_EXIST)$/.test(error.code),
          ),
        );
    case "read":
      return markRead(session, action.messageIds, true);
    case "unread":
      return markUnread(session, action);
    case "star":
      return session.request((connection) =>
        setFlag(connection, [action.messageId], "starred", action.isOn),
      );
    case "visibility": {
      const { channelId, topic } = action.conversation;
      const params = { stream_id: channelId, topic, visibility_policy: action.policy };
      return session.request((connection) => setTopicVisibility(connection, params));
    }
    case "muteUser":
      // "Already muted" and "not muted" have no code of their own.
      return session
        .request((connection) => setUserMuted(connection, action.userId, action.isOn))
        .catch(unless((error) => hasStatus(error, 400)));
    case "subscription":
      return changeSubscription(session, action);
    case "createChannel": {
      const { name, description, isPrivate } = action;
      return session.request((connection) =>
        subscribe(connection, { name, description }, { invite_only: isPrivate }),
      );
    }
    case "channelSettings":
      return session.request((connection) =>
        setChannelSettings(connection, action.channelId, action.settings),
      );
    case "settings":
      return session.request((connection) => setSettings(connection, action.settings));
    case "status":
      return session.request((connection) => setStatus(connection, action.status));
    case "reschedule": {
      const content = await textToSend(session, action.content);
      const schedule = { to: action.conversation, content, deliverAt: action.deliverAt };
      return session.request((connection) =>
        editScheduledMessage(connection, action.scheduledId, schedule),
      );
    }
    case "unschedule":
      return session
        .request((connection) => deleteScheduledMessage(connection, action.scheduledId))
        .catch(unless((error) => hasStatus(error, 404)));
    case "unremind":
      return session
        .request((connection) => deleteReminder(connection, action.reminderId))
        .catch(unless((error) => hasStatus(error, 404)));
    case "send":
    case "submessage":
    case "schedule":
    case "remind":
      throw new Error(`A "${action.kind}" is not safe to repeat.`);
  }
}

/** A `catch` handler that passes on every error but those that mean "already done". */
function unless(isDoneAlready: (error: unknown) => boolean) {
  return (error: unknown) => {
    if (!isDoneAlready(error)) throw error;
  };
}

function fetchIfThere(session: Session, messageId: number) {
  return session
    .request((connection) => getMessage(connection, messageId))
    .catch(undefinedIfRefused);
}

async function edit(session: Session, { messageId, base, ...action }: ActionOf<"edit">) {
  const content = await textToSend(session, action.content);
  const { raw_content: present } = await session.request((connection) =>
    getMessage(connection, messageId),
  );
  if (normalizeContent(present) === content) return;
  const conflict = new RefusedError({
    cause: "conflict",
    reason: "The message was edited elsewhere in the meantime.",
  });
  if (base !== undefined && normalizeContent(present) !== (await withUploads(session, base)))
    throw conflict;

  const realm = await session.read((tx) => requireState(tx, "realm"));
  const isGuarded = base !== undefined && realm.zulip_feature_level >= LEVEL.guardedEdit;
  const params = { content, prev_content_sha256: isGuarded ? await sha256(present) : undefined };
  try {
    await session.request((connection) => editMessage(connection, messageId, params));
  } catch (error) {
    throw isRefusal(error) && error.code === "EXPECTATION_MISMATCH" ? conflict : error;
  }
}

async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return [...new Uint8Array(digest)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function remove(session: Session, messageId: number): Promise<void> {
  try {
    await session.request((connection) => deleteMessage(connection, messageId));
  } catch (error) {
    if (!isRefusal(error) || (await fetchIfThere(session, messageId))) throw error;
  }
}

async function move(session: Session, action: ActionOf<"move">): Promise<void> {
  const { messageId, to } = action;
  // An earlier try may have landed, or someone else may have moved it.
  const { message } = await session.request((connection) => getMessage(connection, messageId));
  const from = conversationOf(message, session.account.userId);
  if (from.kind !== "topic" || isEqual(from, to)) return;
  // It may have joined another topic, even a private one, which the user never meant to move.
  if (!isSameNarrow(from, action.conversation)) {
    throw new RefusedError({ cause: "server", reason: "It was moved elsewhere in the meantime." });
  }
  const params = {
    stream_id: to.channelId === from.channelId ? undefined : to.channelId,
    topic: to.topic === from.topic ? undefined : to.topic,
    propagate_mode: action.mode,
    send_notification_to_old_thread: action.notifyOld,
    send_notification_to_new_thread: action.notifyNew,
  };
  await session.request((connection) => moveMessages(connection, messageId, params));
}

/** A refusal means that the messages are gone, and leaves the user nothing to mend. */
async function markRead(session: Session, ids: number[], isRead: boolean): Promise<void> {
  for (let start = 0; start < ids.length; start += FLAGS_PER_REQUEST) {
    const batch = ids.slice(start, start + FLAGS_PER_REQUEST);
    await session
      .request((connection) => setFlag(connection, batch, "read", isRead))
      .catch(undefinedIfRefused);
  }
}

async function markUnread(session: Session, { messages, rest }: ActionOf<"unread">): Promise<void> {
  await markRead(
    session,
    messages.map(({ id }) => id),
    false,
  );
  if (!rest) return;
  const terms = termsFromNarrow(rest.narrow);
  for (let anchor = rest.fromId; ;) {
    const batch = await session.request((connection) => markUnreadFrom(connection, terms, anchor));
    if (batch.found_newest || batch.last_processed_id === undefined) return;
    anchor = batch.last_processed_id + 1;
  }
}

async function changeSubscription(session: Session, { channelId, isOn }: ActionOf<"subscription">) {
  // These routes go by name, and subscribing to a name that is no longer in use would create it.
  const channel = await session.read((tx) => tx.get("channels", channelId));
  if (!channel && isOn)
    throw new RefusedError({ cause: "server", reason: "That channel is no longer available." });
  if (!channel) return;
  const { name } = channel;
  await session.request((connection) =>
    isOn ? subscribe(connection, { name }) : unsubscribe(connection, name),
  );
}
