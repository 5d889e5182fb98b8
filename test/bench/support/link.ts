import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Server, type Socket } from "node:net";

/** "stalled" accepts connections and never answers. */
export type LinkMode = "fast" | "slow" | "stalled" | "cut";

const SLOW = { roundTripMs: 150, bytesPerMs: 1_600_000 / 8 / 1000 };
const PACKET_BYTES = 4096;

/**
 * The network between a browser and its servers. DevTools' throttling will not do: it is set for
 * a page, and here the worker makes the requests.
 */
export class Link {
  #mode: LinkMode = "fast";
  readonly #servers: Server[] = [];
  readonly #sockets = new Set<Socket>();
  /** When each direction is next free. All connections share its bandwidth. */
  readonly #freeAt = { up: 0, down: 0 };

  get mode() {
    return this.#mode;
  }

  /** A change cuts the connections that are open. */
  set mode(mode: LinkMode) {
    if (mode !== this.#mode) for (const socket of this.#sockets) socket.destroy();
    this.#mode = mode;
  }

  /** Opens a loopback port that leads to `target()`, and gives its number. */
  async forward(port: number, target: () => number): Promise<number> {
    const server = createServer({ noDelay: true }, (browser) => {
      this.#sockets.add(browser);
      browser.on("close", () => this.#sockets.delete(browser)).on("error", () => {});
      if (this.#mode === "cut") browser.destroy();
      else if (this.#mode !== "stalled") this.#tunnel(browser, target());
    });
    this.#servers.push(server);
    await once(server.listen(port, "127.0.0.1"), "listening");
    return (server.address() as AddressInfo).port;
  }

  close() {
    this.mode = "cut";
    for (const server of this.#servers) server.close();
  }

  #tunnel(browser: Socket, port: number) {
    const peer = connect({ host: "127.0.0.1", port, noDelay: true });
    peer.on("error", () => browser.destroy());
    browser.on("close", () => peer.destroy());
    if (this.#mode === "fast") return void browser.pipe(peer).pipe(browser);
    // The handshake takes a round trip of its own.
    this.#delay(browser, peer, "up", performance.now() + SLOW.roundTripMs);
    this.#delay(peer, browser, "down", 0);
  }

  #delay(from: Socket, to: Socket, direction: "up" | "down", notBefore: number) {
    let line = Promise.resolve();
    const deliver = (at: number, act: () => unknown) => {
      line = line
        .then(() => new Promise((due) => setTimeout(due, at - performance.now())))
        .then(() => void (to.writable && act()));
    };
    from.on("data", (data: Buffer) => {
      for (let start = 0; start < data.length; start += PACKET_BYTES) {
        const packet = data.subarray(start, start + PACKET_BYTES);
        const free = Math.max(performance.now(), this.#freeAt[direction]);
        this.#freeAt[direction] = free + packet.length / SLOW.bytesPerMs;
        const sent = Math.max(this.#freeAt[direction], notBefore);
        deliver(sent + SLOW.roundTripMs / 2, () => to.write(packet));
      }
    });
    from.on("end", () => deliver(performance.now(), () => to.end()));
  }
}
