import type { Answers } from "../answers.ts";
import type { Engine, Extension } from "../engine.ts";
import { takingTurns } from "../model/turns.ts";
import { RELAY_SYNC_TAG } from "../protocol.ts";
import { changesState } from "../store/state.ts";
import { handleClick, type Click } from "./click.ts";
import { enrol, forgetEnrolment, leaveRelays, renewEnrolments } from "./enrolment.ts";
import { notifyOfEvents } from "./live.ts";
import type { Platform } from "./platform.ts";
import { receivePush } from "./receive.ts";
import { tidy, updateBadge } from "./tidy.ts";
import { Tray } from "./tray.ts";

/** Functions, since the engine is built with this extension and so comes after it. */
interface Worker {
  engine: () => Engine;
  flushOutboxes: () => Promise<void>;
}

/** All that the worker does about notifications. */
export function createNotifications(platform: Platform, { engine, flushOutboxes }: Worker) {
  const tray = new Tray(platform);
  // A removal still in flight would otherwise undo the enrolment that follows it.
  const inTurn = takingTurns();
  const report = (error: unknown) => engine().report("notifications", error);
  const showBadge = () => updateBadge(engine(), platform).catch(report);

  /** For Background Sync, where a rejection makes the browser try again later. */
  const leave = () => inTurn(() => leaveRelays(engine(), platform));
  const leaveOrRetry = () =>
    leave()
      .catch(() => platform.registration.sync?.register(RELAY_SYNC_TAG))
      .catch(report);

  const extension: Extension = {
    chores: [
      {
        name: "notifications",
        isLocal: true,
        isDue: (changes) =>
          !!(changes.unreads ?? changes.intents) || changesState(changes, "queue"),
        run: (session) => tidy(tray, session),
      },
    ],
    onEvents: (session, events) => notifyOfEvents(engine(), tray, session, events),
    async forget(accountId) {
      await forgetEnrolment(engine(), accountId);
      await tray.inTurn(async () => {
        for (const notification of await tray.list(accountId)) notification.close();
      });
      // Logging out does not wait for the network.
      void leaveOrRetry();
    },
  };

  const answers = {
    enrol: ({ accountId, subscription }) => inTurn(() => enrol(engine(), accountId, subscription)),
    leaveRelays: leaveOrRetry,
  } satisfies Partial<Answers>;

  return {
    extension,
    answers,
    leave,
    async onPush(json: string) {
      const isWanted = await receivePush(engine(), tray, json).catch(report);
      await (isWanted === false ? leaveOrRetry() : showBadge());
    },
    async onClick(click: Click) {
      await handleClick({ engine: engine(), platform, tray, flushOutboxes }, click).catch(report);
      await showBadge();
    },
    async onSubscriptionChange(old: PushSubscription | null) {
      await inTurn(() => renewEnrolments(engine(), platform, old)).catch(report);
      await leaveOrRetry();
    },
  };
}
