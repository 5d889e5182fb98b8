// Wires the worker's events to its parts, and nothing else.
import { engineAnswers, type Answers } from "./answers.ts";
import { Engine } from "./engine.ts";
import { keeping } from "./keep/keeping.ts";
import { Leases } from "./lease.ts";
import { Media } from "./media/media.ts";
import { systemClock } from "./model/clock.ts";
import { fileSweep } from "./outbox/sweep-files.ts";
import {
  failureFromError,
  NOTICE_CHANNEL,
  OUTBOX_SYNC_TAG,
  RELAY_SYNC_TAG,
  type Answer,
  type Ask,
  type AskName,
} from "./protocol.ts";
import { createNotifications } from "./push/notifications.ts";
import { serveShare } from "./share.ts";
import { searchIndexing } from "./search/indexing.ts";
import { laterAssets, precacheShell, serveShell } from "./shell.ts";
import { emojiData } from "./sync/emoji-data.ts";

declare const self: ServiceWorkerGlobalScope;

const notices = new BroadcastChannel(NOTICE_CHANNEL);
const media = new Media(self.registration.scope);

const notifications = createNotifications(self, {
  engine: () => engine,
  flushOutboxes: () => leases.flushOutboxes(),
});

const engine: Engine = new Engine(
  {
    clock: systemClock,
    random: Math.random,
    fetch: (url, init) => fetch(url, init),
    withLock: async (name, signal, task) => {
      await navigator.locks.request(name, { signal }, task);
    },
    notify: (notice) => notices.postMessage(notice),
  },
  [
    laterAssets,
    notifications.extension,
    media,
    searchIndexing,
    keeping(media),
    { chores: [emojiData, fileSweep] },
  ],
);

const leases: Leases = new Leases(engine, () => {
  const name = `bulb-worker-${crypto.randomUUID()}`;
  return new Promise((resolve) => {
    void navigator.locks.request(name, () => new Promise(() => resolve(name)));
  });
});

const answers: Answers = {
  ...engineAnswers(engine),
  ...leases.answers,
  ...notifications.answers,
  clearMedia: ({ accountId }) => media.forget(accountId),
};

async function answer<Name extends AskName>({ ask, params }: Ask<Name>): Promise<Answer> {
  try {
    if (!Object.hasOwn(answers, ask)) throw new Error(`This version of Bulb cannot "${ask}".`);
    return { result: await answers[ask](params) };
  } catch (error) {
    return { failure: failureFromError(error) };
  }
}

precacheShell();

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  const message = event.data as Ask | { type: "SKIP_WAITING" } | null;
  if (typeof message !== "object" || message === null) return;
  if (!("ask" in message)) {
    event.waitUntil(self.skipWaiting());
    return;
  }
  if (message.ask === "hello" || message.ask === "ping") event.waitUntil(leases.hold());
  // A page that was force-reloaded starts out uncontrolled.
  if (message.ask === "hello") self.clients.claim().catch(() => undefined);
  event.waitUntil(answer(message).then((reply) => event.ports[0]?.postMessage(reply)));
});

self.addEventListener("fetch", (event) => {
  const response =
    serveShell(event) ??
    serveShare(engine, self.registration.scope, event.request) ??
    media.serve(event.request, engine);
  if (response) event.respondWith(response);
});

self.addEventListener("sync", (event) => {
  const sync = event as ExtendableEvent & { tag: string };
  if (sync.tag === OUTBOX_SYNC_TAG) sync.waitUntil(leases.flushOutboxes());
  if (sync.tag === RELAY_SYNC_TAG) sync.waitUntil(notifications.leave());
});

self.addEventListener("push", (event) => {
  event.waitUntil(notifications.onPush(event.data?.text() ?? ""));
});

self.addEventListener("notificationclick", (event) => {
  event.waitUntil(notifications.onClick(event));
});

self.addEventListener("pushsubscriptionchange", (event) => {
  event.waitUntil(notifications.onSubscriptionChange(event.oldSubscription));
});
