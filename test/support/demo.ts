import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { http, HttpResponse } from "msw";
import { type SetupServer, setupServer } from "msw/node";
import { createDemo, type DemoOptions } from "../../server/demo/index.ts";
import { type Login, LOGINS } from "../../server/demo/logins.ts";
import { actAs } from "./demo-actor.ts";
import { Faults, type Handler } from "./faults.ts";
import { findViolations } from "./openapi.ts";

export { LOGINS };
export { CHANNEL_IDS, OTHER_PEOPLE } from "../../server/demo/seed/empty.ts";
export { actAs, type Actor } from "./demo-actor.ts";

export type TestDemoOptions = Partial<DemoOptions>;
export type TestDemo = ReturnType<typeof startDemo>;
export type ServedDemo = Awaited<ReturnType<typeof serveDemo>>;

let demoCount = 0;

/**
 * A demo ("empty" unless told otherwise) that a client reaches through the `fetch` returned here.
 * The client's requests pass through `faults`; those of `member`, `colleague` and `admin` do not.
 * Always call `close`: it throws if the client strayed from the API description.
 */
export function startDemo(options: TestDemoOptions = {}) {
  const origin = options.origin ?? `https://chat${++demoCount}.example.com`;
  const demo = createDemo({ mode: "empty", ...options, origin });
  const faults = new Faults(demo.fetch, options.clock);
  const as = (login: Login) => actAs(login, { origin, fetch: demo.fetch });
  return {
    origin,
    org: demo.org,
    faults,
    fetch: async (input: string | URL | Request, init?: RequestInit) =>
      faults.fetch(new Request(input, init)),
    expireQueues: demo.expireQueues,
    as,
    member: as(LOGINS.member),
    colleague: as(LOGINS.colleague),
    admin: as(LOGINS.admin),
    close() {
      faults.setOffline(true);
      demo.stop();
      const violations = faults.log.flatMap((request) => findViolations(request, demo.org.level));
      if (violations.length === 0) return;
      throw new Error(
        `Requests broke the API description:\n${[...new Set(violations)].join("\n")}`,
      );
    },
  };
}

const mounted = new Map<string, Handler>();
let interceptor: SetupServer | undefined;

/** A demo behind the global `fetch`, by way of msw. Several can be mounted at once. */
export function mountDemo(options: TestDemoOptions = {}): TestDemo {
  const demo = startDemo(options);
  mounted.set(demo.origin, demo.faults.fetch);
  if (!interceptor) {
    interceptor = setupServer(
      http.all("*", ({ request }) => {
        const { origin, hostname } = new URL(request.url);
        const handler = mounted.get(origin);
        if (handler) return handler(request).catch(() => HttpResponse.error());
        // A test's own servers stay in reach, and nothing else does.
        return ["127.0.0.1", "localhost"].includes(hostname) ? undefined : HttpResponse.error();
      }),
    );
    interceptor.listen({ onUnhandledRequest: "bypass" });
  }
  return {
    ...demo,
    close() {
      mounted.delete(demo.origin);
      if (mounted.size === 0) {
        interceptor?.close();
        interceptor = undefined;
      }
      demo.close();
    },
  };
}

/** A demo on a free loopback port, for browsers. */
export async function serveDemo(options: Omit<TestDemoOptions, "origin"> = {}) {
  const server = createServer();
  const listen = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(0);
  const { port } = server.address() as AddressInfo;
  const demo = startDemo({ ...options, origin: `http://127.0.0.1:${port}` });
  const listener = getRequestListener(
    (request, { outgoing }) =>
      demo.faults.fetch(request).catch(() => {
        outgoing.destroy();
        return new Response(null, { status: 500 });
      }),
    { overrideGlobalObjects: false },
  );
  server.on("request", listener);

  /** Stops listening and cuts every connection. The organization and its queues are kept. */
  async function stop() {
    if (!server.listening) return;
    const closed = once(server.close(), "close");
    server.closeAllConnections();
    await closed;
  }

  return {
    ...demo,
    port,
    closeAllConnections: () => server.closeAllConnections(),
    stop,
    /** Listens on the same port again. */
    async restart() {
      await stop();
      await listen(port);
    },
    async close() {
      await stop();
      demo.close();
    },
  };
}
