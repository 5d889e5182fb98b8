import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { hasJitter, unevenLine } from "./jitter.ts";

export type Network = Awaited<ReturnType<typeof startNetwork>>;

const SOCKS = { noAuthentication: [5, 0], connected: [5, 0, 0, 1, 0, 0, 0, 0, 0, 0] };

/**
 * One browser's network: a SOCKS5 proxy that reaches only loopback and `otherHost`, and can be cut.
 *
 * Playwright's `setOffline` will not do. It lets a poll in flight complete, misses a worker that
 * starts with the browser, hangs on a killed one, and can leave a revived one offline for good.
 */
export async function startNetwork(otherHost?: string) {
  const sockets = new Set<Socket>();
  let isCut = false;

  const server = createServer({ noDelay: true }, (browser) => {
    sockets.add(browser);
    browser.on("close", () => sockets.delete(browser)).on("error", () => {});
    if (isCut) browser.destroy();
    browser.once("data", () => {
      browser.write(Buffer.from(SOCKS.noAuthentication));
      browser.once("data", (request) => {
        // Chromium always gives the host as text: five bytes, the name, then the port.
        const host = request.subarray(5, -2).toString();
        const port = request.readUInt16BE(request.length - 2);
        if (["127.0.0.1", "localhost"].includes(host)) tunnel(browser, "127.0.0.1", port);
        else if (host === otherHost) tunnel(browser, host, port);
        else browser.destroy();
      });
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  function setCut(cut: boolean) {
    isCut = cut;
    if (cut) for (const socket of sockets) socket.destroy();
  }

  return {
    proxy: `socks5://127.0.0.1:${(server.address() as AddressInfo).port}`,
    setCut,
    close() {
      setCut(true);
      server.close();
    },
  };
}

function tunnel(browser: Socket, host: string, port: number) {
  const peer = connect({ host, port, noDelay: true }, () => {
    browser.write(Buffer.from(SOCKS.connected));
    if (hasJitter) browser.pipe(unevenLine()).pipe(peer).pipe(unevenLine()).pipe(browser);
    else browser.pipe(peer).pipe(browser);
  });
  peer.on("error", () => browser.destroy());
  browser.on("close", () => peer.destroy());
}
