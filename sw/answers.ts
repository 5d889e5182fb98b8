// What the engine does for each ask of `protocol.ts`.
import { inspectServer, logIn, logOut } from "./accounts.ts";
import type { Connection } from "./api/connection.ts";
import { liveRoutes } from "./api/live.ts";
import { getMessages } from "./api/messages.ts";
import type { Engine } from "./engine.ts";
import { messageFromWire } from "./model/message.ts";
import { rangeOfPage } from "./model/ranges.ts";
import type { AskName, AskParams, AskResult } from "./protocol.ts";
import { dropCache } from "./store/account.ts";
import { getState, requireState } from "./store/state.ts";
import { fetchMessage, fetchPage, fetchTopics } from "./sync/history.ts";
import { followMissedMove } from "./sync/missed-moves.ts";

export type Answers = { [Name in AskName]: (params: AskParams<Name>) => Promise<AskResult<Name>> };

export function engineAnswers(engine: Engine) {
  return {
    wake: ({ accountId, force }) => engine.wake(accountId, force),
    async nudge({ accountId, changes }) {
      (await engine.session(accountId)).noteChanges(changes);
    },

    inspectServer: ({ server }) => inspectServer(engine, server),
    logIn: (login) => logIn(engine, login),
    logOut: ({ accountId }) => logOut(engine, accountId),

    async loadPage({ accountId, narrow, ...request }) {
      const page = await fetchPage(await engine.session(accountId), narrow, request, "foreground");
      const range = rangeOfPage(request.anchor, page);
      return { foundOldest: page.found_oldest, foundNewest: page.found_newest, range };
    },
    async loadMessage({ accountId, messageId }) {
      return fetchMessage(await engine.session(accountId), messageId, "foreground");
    },
    async loadTopics({ accountId, channelId }) {
      await fetchTopics(await engine.session(accountId), channelId);
    },
    async findMovedTopic({ accountId, topic, anchorId }) {
      await followMissedMove(await engine.session(accountId), topic, anchorId, "foreground");
    },
    async searchServer({ accountId, terms, anchor, limit }) {
      const session = await engine.session(accountId);
      const params = { narrow: terms, anchor, num_before: limit, num_after: 0 };
      const page = await session.request((connection) => getMessages(connection, params));
      const { zulip_feature_level: level } = await session.read((tx) => requireState(tx, "realm"));
      return {
        messages: page.messages.map((wire) => messageFromWire(wire, session.account.userId, level)),
        foundOldest: page.found_oldest,
      };
    },
    async live({ accountId, route, args }) {
      const call = liveRoutes[route] as (
        connection: Connection,
        ...args: unknown[]
      ) => Promise<unknown>;
      return (await engine.session(accountId)).request((connection) => call(connection, ...args));
    },

    freeSpace: () => engine.freeSpace(),
    async resetCache({ accountId }) {
      const session = await engine.session(accountId);
      const queue = await session.read((tx) => getState(tx, "queue")).catch(() => undefined);
      await session.write(dropCache);
      // Whatever the session had in flight was meant for the cache that is gone.
      engine.endSession(accountId);
      if (queue) session.abandonQueue(queue.id);
      await engine.refresh();
    },
    diagnose: () => Promise.resolve({ version: BULB_VERSION, errors: engine.errors }),
  } satisfies Partial<Answers>;
}
