// The messages between windows and the worker. A tab may be older than the worker that answers
// it, so after a release these only grow: nothing here is renamed, removed or made required.
import { describeError, NetworkError, ZulipError } from "./api/errors.ts";
import type { EventOf } from "./api/events.ts";
import type { LiveRoutes } from "./api/live.ts";
import type { ServerSettings } from "./api/login.ts";
import type { NarrowTerm } from "./api/messages.ts";
import type { Message } from "./model/message.ts";
import { keyFromNarrow, type Narrow, type TopicNarrow } from "./model/narrow.ts";
import type { Range } from "./model/ranges.ts";
import type { DeviceChanges } from "./store/device.ts";
import type { AccountChanges } from "./store/schema.ts";

/** The BroadcastChannel that carries notices. */
export const NOTICE_CHANNEL = "bulb";

/** The Background Sync tag that empties the outboxes. */
export const OUTBOX_SYNC_TAG = "outbox";

/** The Background Sync tag that makes the removals owed to relays. */
export const RELAY_SYNC_TAG = "relay";

/** A visible window holds this Web Lock, which tells even a restarted worker what it shows. */
export function viewingLock(accountId: string, narrow: Narrow): string {
  return `bulb-viewing-${accountId}-${keyFromNarrow(narrow)}`;
}

/** Posted to one window for a tap on a notification, with a MessagePort on which to confirm. */
export interface OpenRequest {
  type: "open";
  url: string;
}

export interface Status {
  state:
    | "connecting"
    /** The server answers, but what is stored may be behind it. */
    | "updating"
    | "current"
    | "offline"
    | "needs-login"
    | "storage-full"
    /** The first register gave up. Only a `wake` with `force` tries again. */
    | "failed";
  reason?: string;
}

export interface Pulse {
  /** A Web Lock that this worker holds until it dies, which is how windows learn of that. */
  lifeLock: string;
  statuses: Map<string, Status>;
}

export interface PageRequest {
  anchor: number | "newest";
  before: number;
  after: number;
}

export interface Diagnostics {
  version: string;
  /** Oldest first. They hold no key and no message text. */
  errors: { at: number; accountId?: string; during: string; error: string }[];
}

interface OfAccount {
  accountId: string;
}

/** What a window can ask of the worker. */
export interface Asks {
  /** Starts every account's loop, and keeps the worker alive for a while. */
  hello(params: object): Pulse;
  /** The same, but answered late: a hidden page's timers are too slow to drive the next one. */
  ping(params: object): Pulse;
  /** Stops everything, so that a waiting version can take over. */
  retire(params: object): void;
  /** Polls at once: the network has changed, a window came into view, or the user asked. */
  wake(params: { accountId?: string; force?: boolean }): void;
  /** Tells the worker what a window wrote. */
  nudge(params: OfAccount & { changes: AccountChanges }): void;

  inspectServer(params: { server: string }): ServerSettings;
  /** Gives the account's id. Logging in to an account that is here already keeps its data. */
  logIn(
    params: { server: string; email: string } & ({ password: string } | { apiKey: string }),
  ): string;
  logOut(params: OfAccount): void;

  /** Fetches a page of history into the store, replacing what was there. */
  loadPage(params: OfAccount & PageRequest & { narrow: Narrow }): {
    foundOldest: boolean;
    foundNewest: boolean;
    /** The ids that the page vouches for. */
    range: Range;
  };
  /** Fetches one message into the store, Markdown included. `undefined` if it is gone. */
  loadMessage(params: OfAccount & { messageId: number }): Message | undefined;
  /** Fetches a channel's topics into the `conversations` store. */
  loadTopics(params: OfAccount & { channelId: number }): void;
  /** Looks for a topic that has turned out empty, and sends "moved" if it went somewhere. */
  findMovedTopic(params: OfAccount & { topic: TopicNarrow; anchorId: number }): void;
  /** The server's newest matches before `anchor`, oldest first. They are not stored. */
  searchServer(
    params: OfAccount & { terms: NarrowTerm[]; anchor: number | "newest"; limit: number },
  ): {
    messages: Message[];
    foundOldest: boolean;
  };
  /** Calls a route that only makes sense live. */
  live(params: OfAccount & { route: keyof LiveRoutes; args: unknown[] }): unknown;

  /** Has the relay that the user agreed to push to this subscription. */
  enrol(params: OfAccount & { subscription: PushSubscriptionJSON }): void;
  /** Makes the removals owed to relays, and unsubscribes the browser if no account needs one. */
  leaveRelays(params: object): void;

  /** Evicts some cached data. False if there was none. */
  freeSpace(params: object): boolean;
  resetCache(params: OfAccount): void;
  clearMedia(params: OfAccount): void;
  diagnose(params: object): Diagnostics;
}

export type AskName = keyof Asks;
export type AskParams<Name extends AskName> = Parameters<Asks[Name]>[0];
export type AskResult<Name extends AskName> = ReturnType<Asks[Name]>;

/** Posted to the worker, along with a MessagePort for the `Answer`. */
export interface Ask<Name extends AskName = AskName> {
  ask: Name;
  params: AskParams<Name>;
}

export type Answer = { result: unknown } | { failure: Failure };

/** An error, as plain data: structured clone would drop its class and its fields. */
export interface Failure {
  name: string;
  message: string;
  zulip?: Pick<ZulipError, "status" | "code" | "retryAfterMs">;
  network?: NetworkError["reason"];
}

export function failureFromError(error: unknown): Failure {
  const failure = {
    name: error instanceof Error ? error.name : "Error",
    message: describeError(error),
  };
  if (error instanceof NetworkError) return { ...failure, network: error.reason };
  if (!(error instanceof ZulipError)) return failure;
  const { status, code, retryAfterMs } = error;
  return { ...failure, zulip: { status, code, retryAfterMs } };
}

export function errorFromFailure({ name, message, zulip, network }: Failure): Error {
  if (zulip) return new ZulipError(message, zulip.status, zulip.code, zulip.retryAfterMs);
  return network ? new NetworkError(message, network) : Object.assign(new Error(message), { name });
}

/** Events that are shown but never stored. */
export type LiveEvent =
  | EventOf<"typing" | "presence">
  | Extract<EventOf<"subscription">, { op: "peer_add" | "peer_remove" }>;

/** Broadcast to every window. A window ignores the types that it does not know. */
export type Notice =
  | { type: "device"; changes: DeviceChanges }
  | ({ type: "changes"; changes: AccountChanges } & OfAccount)
  | ({ type: "status"; status: Status } & OfAccount)
  | ({ type: "live"; events: LiveEvent[] } & OfAccount)
  /** A whole topic moved. Its draft and its intents have followed already. */
  | ({ type: "moved"; from: TopicNarrow; to: TopicNarrow } & OfAccount)
  /** How much of a file has been sent. `undefined` once that is no longer known. */
  | ({ type: "upload"; fileId: string; percent: number | undefined } & OfAccount)
  /** From a window: a new version is taking over, and any message would stall it. */
  | { type: "hush" };
