// What the relay tells a device. They are updated separately, so a reader ignores unknown fields.
import * as v from "valibot";
import { Id, Ids, maybe, or } from "../api/lenient.ts";
import type { WireMessage } from "../api/messages.ts";
import { conversationOf } from "./message.ts";
import { plainText } from "./notifications-text.ts";
import { REASONS, type Reason } from "./notifications.ts";

/** Web Push carries 3,993 bytes, but a service that passes them on in base64 carries a third less. */
export const MAX_PAYLOAD_BYTES = 2600;
export const MAX_WITHDRAWN_IDS = 50;
const MAX_TEXT_BYTES = 1500;
const MAX_NAME_BYTES = 300;

const MessageNotice = v.object({
  type: v.literal("message"),
  messageId: Id,
  /** Seconds since the epoch. */
  timestamp: v.number(),
  reason: or(v.picklist(REASONS), "channel"),
  conversation: v.variant("kind", [
    v.object({ kind: v.literal("topic"), channelId: Id, topic: v.string() }),
    v.object({ kind: v.literal("direct"), userIds: Ids }),
  ]),
  /** The conversation's name: "#design > handles", or the other people's names. */
  title: v.string(),
  senderId: Id,
  senderName: v.string(),
  /** Absent for a device that hides message text. */
  text: maybe(v.string()),
});
export type MessageNotice = v.InferOutput<typeof MessageNotice>;

const Notice = v.variant("type", [
  MessageNotice,
  /** Stands for `count` messages that were too many or too old to push one by one. */
  v.object({ type: v.literal("summary"), count: v.number() }),
  v.object({ type: v.literal("test") }),
]);
export type Notice = v.InferOutput<typeof Notice>;

const Envelope = v.object({
  /** With `userId`, this names the account: all accounts share one browser subscription. */
  server: v.string(),
  userId: Id,
  /** Messages read or deleted since they were pushed, whose notifications should close. */
  withdrawnIds: or(Ids, []),
});
export type PushPayload = Notice & v.InferOutput<typeof Envelope>;

export function noticeFromWire(wire: WireMessage, selfId: number, reason: Reason): MessageNotice {
  const text = plainText(wire.content) || "(attachment)";
  const spoken = wire.is_me_message ? wire.sender_full_name + text.slice("/me".length) : text;
  return {
    type: "message",
    messageId: wire.id,
    timestamp: wire.timestamp,
    reason,
    conversation: conversationOf(wire, selfId),
    title: shorten(titleOf(wire, selfId), MAX_NAME_BYTES),
    senderId: wire.sender_id,
    senderName: shorten(wire.sender_full_name, MAX_NAME_BYTES),
    text: shorten(spoken, MAX_TEXT_BYTES),
  };
}

function titleOf(wire: WireMessage, selfId: number): string {
  if (wire.type === "stream") {
    return `#${wire.display_recipient} > ${wire.subject || "general chat"}`;
  }
  const others = wire.display_recipient.filter(({ id }) => id !== selfId);
  return others.map(({ full_name }) => full_name).join(", ");
}

/** JSON of at most `MAX_PAYLOAD_BYTES`. The text gives way first. */
export function encodePayload(payload: PushPayload): string {
  const excess = sizeInJson(payload) - MAX_PAYLOAD_BYTES;
  if (excess <= 0) return JSON.stringify(payload);
  if (payload.type === "message" && payload.text) {
    const cut = { ...payload, text: shorten(payload.text, sizeInJson(payload.text) - excess) };
    if (sizeInJson(cut) <= MAX_PAYLOAD_BYTES) return JSON.stringify(cut);
  }
  // Only a direct conversation of hundreds of people comes this far.
  const { server, userId, withdrawnIds } = payload;
  return JSON.stringify({ type: "summary", count: 1, server, userId, withdrawnIds });
}

/** Nothing, for text that is no payload that this version knows. */
export function parsePayload(json: string): PushPayload | undefined {
  try {
    const body: unknown = JSON.parse(json);
    return { ...v.parse(Notice, body), ...v.parse(Envelope, body) };
  } catch {
    return undefined;
  }
}

const encoder = new TextEncoder();

function sizeInJson(value: unknown): number {
  return encoder.encode(JSON.stringify(value)).length;
}

/** Cuts between characters, counting them as JSON spells them. */
function shorten(text: string, maxBytes: number): string {
  if (sizeInJson(text) <= maxBytes) return text;
  let room = maxBytes - sizeInJson("…");
  let kept = "";
  for (const character of text) {
    room -= sizeInJson(character) - sizeInJson("");
    if (room < 0) break;
    kept += character;
  }
  return `${kept}…`;
}
