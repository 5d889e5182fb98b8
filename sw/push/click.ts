// What a tap on a notification, or on one of its buttons, does.
import { describeError } from "../api/errors.ts";
import type { Engine } from "../engine.ts";
import { SECOND, sleep, type Clock } from "../model/clock.ts";
import { hashFromNarrow } from "../model/links.ts";
import { OUTBOX_SYNC_TAG, type OpenRequest } from "../protocol.ts";
import { enqueue } from "../store/intents.ts";
import type { Platform } from "./platform.ts";
import { cardOf, mainLine, waitingTag, type Card, type Tray } from "./tray.ts";

/** A window that has not answered by then is frozen or still starting. */
export const WINDOW_PATIENCE_MS = 2 * SECOND;

export interface Click {
  notification: Pick<Notification, "data" | "close">;
  action: string;
  /** What the user typed, where the browser offers a field. */
  reply?: string | null;
}

export interface ClickContext {
  engine: Engine;
  platform: Platform;
  tray: Tray;
  /** Runs the engine until the outboxes are empty, and rejects if they cannot be emptied now. */
  flushOutboxes(): Promise<void>;
}

export async function handleClick(context: ClickContext, click: Click): Promise<void> {
  const { engine, platform, tray } = context;
  const card = cardOf(click.notification);
  const { accountId } = card;
  const reply = click.reply?.trim() ? click.reply : undefined;
  click.notification.close();
  if (accountId === undefined || (click.action !== "read" && reply === undefined)) {
    return openAddress(platform, engine.env.clock, addressOf(platform, card));
  }

  const tell = (title: string, body: string, tag = "") =>
    tray.show(tag, title, body, { accountId, fragment: "#outbox" }, { requireInteraction: true });
  let replyId;
  try {
    replyId = await queueActions(engine, accountId, card, reply);
  } catch (error) {
    // The notification is then the only place where the reply exists.
    const body = [reply, describeError(error)].filter(Boolean).join("\n\n");
    return tell(reply ? "Your reply was not saved" : "Not marked as read", body);
  }
  await context.flushOutboxes().catch(async () => {
    await platform.registration.sync?.register(OUTBOX_SYNC_TAG).catch(() => undefined);
  });
  const left = await (await engine.session(accountId)).read((tx) => tx.get("intents", replyId));
  if (left?.refusal) await tell("Your reply was not sent", left.refusal.reason);
  else if (left && left.state !== "done") {
    const body = "Bulb will send it when it can reach the server.";
    await tell("Your reply is in the outbox", body, waitingTag(accountId));
  }
}

/** Returns the id of the reply's intent. */
async function queueActions(engine: Engine, accountId: string, card: Card, reply?: string) {
  const session = await engine.session(accountId);
  const { lines = [] } = card;
  const replyStamp = session.stamp();
  await session.writeOwned(async (tx) => {
    const newest = lines.at(-1);
    if (newest && reply !== undefined) {
      // The store knows if the topic has moved since.
      const { conversation } = (await tx.get("messages", newest.messageId)) ?? newest;
      await enqueue(tx, { kind: "send", conversation, content: reply }, replyStamp);
    }
    const messageIds = lines.map(({ messageId }) => messageId);
    await enqueue(tx, { kind: "read", messageIds }, session.stamp());
  });
  return replyStamp.id;
}

function addressOf({ registration }: Platform, { accountId, lines, fragment = "" }: Card): string {
  const line = mainLine(lines);
  const url = new URL(registration.scope);
  if (accountId !== undefined) url.searchParams.set("account", accountId);
  url.hash = line ? hashFromNarrow(line.conversation, { near: line.messageId }) : fragment;
  return url.href;
}

/** Each way of getting there falls back on the next, so that no tap is dropped. */
async function openAddress({ clients, registration }: Platform, clock: Clock, url: string) {
  // The one last in focus comes first.
  const windows = await clients.matchAll({ type: "window", includeUncontrolled: true });
  const open = windows.find((client) => client.url.startsWith(registration.scope));
  if (open && (await open.focus().catch(() => null))) {
    if (await askToOpen(open, clock, url)) return;
    if (await open.navigate(url).catch(() => null)) return;
  }
  const opened = await clients.openWindow(url);
  // An installed app may be launched at its start page, whatever address was asked for.
  if (opened && opened.url !== url) await opened.navigate(url);
}

/** A window that goes there by itself needs no reload, and keeps what the user is typing. */
function askToOpen(client: WindowClient, clock: Clock, url: string): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  client.postMessage({ type: "open", url } satisfies OpenRequest, [port2]);
  return Promise.race([
    new Promise<boolean>((resolve) => (port1.onmessage = () => resolve(true))),
    sleep(clock, WINDOW_PATIENCE_MS).then(() => false),
  ]).finally(() => port1.close());
}
