// The actions that the server would carry out twice if it were asked twice.
import { sendSubmessage } from "../api/message-actions.ts";
import { getMessage } from "../api/messages.ts";
import {
  createReminder,
  getReminders,
  getScheduledMessages,
  scheduleMessage,
} from "../api/scheduled.ts";
import { isKind, type ActionOf, type Attempt, type Intent } from "../model/intents.ts";
import { normalizeContent } from "../model/text.ts";
import { undefinedIfRefused } from "../sync/history.ts";
import type { Session } from "../sync/session.ts";
import { sendOnce } from "./send.ts";
import { textToSend } from "./upload.ts";

export interface OnceOnly {
  /** Asks the server for the highest id so far, so that what `perform` creates can be told apart. */
  prepare(): Promise<Attempt>;
  /** Gives the id of what was created or changed. */
  perform(attempt: Attempt): Promise<number>;
  /** Gives that id if the attempt has landed. */
  find(attempt: Attempt): Promise<number | undefined>;
}

/** `undefined` for an intent that is safe to repeat. */
export function onceOnly(session: Session, intent: Intent): OnceOnly | undefined {
  if (isKind(intent, "send")) return sendOnce(session, intent);
  const { action } = intent;
  switch (action.kind) {
    case "submessage":
      return submessageOnce(session, action);
    case "schedule":
      return scheduleOnce(session, action);
    case "remind":
      return remindOnce(session, action);
    default:
      return undefined;
  }
}

/** `prepare` and `find` for things that the server lists whole. `isOurs` marks a likely match. */
function fromListing(list: (content?: string) => Promise<{ id: number; isOurs: boolean }[]>) {
  return {
    prepare: async () => ({ afterId: Math.max(0, ...(await list()).map(({ id }) => id)) }),
    async find({ afterId, content }: Attempt) {
      const items = await list(content).catch(undefinedIfRefused);
      return items?.find(({ id, isOurs }) => isOurs && id > afterId)?.id;
    },
  };
}

function submessageOnce(session: Session, action: ActionOf<"submessage">): OnceOnly {
  const { messageId, content } = action;
  return {
    ...fromListing(async () => {
      const { message } = await session.request((connection) => getMessage(connection, messageId));
      return message.submessages.map((entry) => ({
        id: entry.id,
        isOurs: entry.sender_id === session.account.userId && entry.content === content,
      }));
    }),
    async perform() {
      await session.request((connection) => sendSubmessage(connection, messageId, content));
      return messageId;
    },
  };
}

function scheduleOnce(session: Session, action: ActionOf<"schedule">): OnceOnly {
  const { conversation: to, deliverAt } = action;
  const listing = fromListing(async (content) =>
    (await session.request(getScheduledMessages)).map((scheduled) => ({
      id: scheduled.scheduled_message_id,
      isOurs:
        scheduled.scheduled_delivery_timestamp === deliverAt &&
        normalizeContent(scheduled.content) === content,
    })),
  );
  return {
    ...listing,
    async prepare() {
      const content = await textToSend(session, action.content);
      return { ...(await listing.prepare()), content };
    },
    perform: ({ content = action.content }) =>
      session.request((connection) => scheduleMessage(connection, { to, content, deliverAt })),
  };
}

function remindOnce(session: Session, { messageId, deliverAt }: ActionOf<"remind">): OnceOnly {
  return {
    ...fromListing(async () =>
      (await session.request(getReminders)).map((reminder) => ({
        id: reminder.reminder_id,
        isOurs:
          reminder.reminder_target_message_id === messageId &&
          reminder.scheduled_delivery_timestamp === deliverAt,
      })),
    ),
    perform() {
      const params = { message_id: messageId, scheduled_delivery_timestamp: deliverAt };
      return session.request((connection) => createReminder(connection, params));
    },
  };
}
