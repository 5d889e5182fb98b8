import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { SECOND } from "../sw/model/clock.ts";
import { originOf } from "./addresses.ts";

export type Handler = Parameters<typeof getRequestListener>[0];

export interface Listener {
  origin: string;
  port: number;
  /** Sets what answers requests. It comes second because a handler may need to know its origin. */
  serve(handler: Handler): void;
  close(): Promise<void>;
}

/** Opens an HTTP port; 0 picks a free one. */
export async function listen(host: string, port: number): Promise<Listener> {
  let handler: Handler = () => new Response("Starting.", { status: 503 });
  const onRequest = getRequestListener((request, env) => handler(request, env), {
    overrideGlobalObjects: false,
  });
  // Longer than nginx keeps an idle connection, so that it never reuses one that is closing.
  const server = createServer({ keepAliveTimeout: 75 * SECOND }, (request, response) => {
    void onRequest(request, response);
  });
  await once(server.listen(port, host), "listening");
  const bound = (server.address() as AddressInfo).port;

  return {
    origin: originOf(host, bound),
    port: bound,
    serve(next) {
      handler = next;
    },
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
