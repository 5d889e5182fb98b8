import { expect, onTestFinished } from "vitest";
import { CHECK_INTERVAL } from "../../../server/relay/watcher.ts";
import { systemClock } from "../../../sw/model/clock.ts";
import { LOGINS, serveDemo } from "../../support/demo.ts";
import { startPushService } from "../../support/push-service.ts";
import { startHost, tempFolder } from "../support.ts";

/** A Zulip and a push service, for a relay to stand between. */
export async function connectPeers(demoOptions = {}) {
  const demo = await serveDemo(demoOptions);
  const service = await startPushService();
  onTestFinished(async () => {
    await Promise.all([demo.close(), service.close()]);
    expect(service.faults).toEqual([]);
  });

  /** Asks the relay at `origin` to push the member's messages to a new device. */
  async function ask(origin, overrides = {}) {
    const { vapidKey } = await (await fetch(`${origin}/config.json`)).json();
    const device = service.subscribe(vapidKey);
    const { email, apiKey } = await demo.member.logIn();
    const { subscription } = device;
    const body = JSON.stringify({ server: demo.origin, email, apiKey, subscription, ...overrides });
    const answer = await fetch(`${origin}/push/subscriptions`, { method: "POST", body });
    return { ...device, answer, status: answer.status, ...(await answer.json()) };
  }

  return {
    demo,
    service,
    ask,
    async subscribe(origin, overrides) {
      const device = await ask(origin, overrides);
      expect([device.status, device.error]).toEqual([201, undefined]);
      return device;
    },
    queues: () => [...demo.org.queues.values()],
  };
}

/** A relay in this process, with its peers. It hurries its checks where it holds no queue. */
export async function startRelay(demoOptions = {}) {
  const peers = await connectPeers(demoOptions);
  const { demo, service } = peers;
  let skipped = 0;
  const clock = {
    now: () => Date.now() + skipped,
    setTimer: (ms, callback) => systemClock.setTimer(ms === CHECK_INTERVAL ? 20 : ms, callback),
  };
  const options = {
    servers: [demo.origin],
    pushHosts: [service.host],
    dataDir: tempFolder(),
    clock,
  };

  const relay = {
    ...peers,
    host: await startHost(options),
    ask: (overrides) => peers.ask(relay.host.origin, overrides),
    subscribe: (overrides) => peers.subscribe(relay.host.origin, overrides),
    /** Calls a device's own route with its token. */
    call: ({ id, token }, method, path = "") =>
      fetch(`${relay.host.origin}/push/subscriptions/${id}${path}`, {
        method,
        headers: { Authorization: `Bearer ${token}` },
      }),
    health: async () => (await (await fetch(`${relay.host.origin}/healthz`)).json()).accounts,
    /** Waits until the one account is in `state`. */
    reach: (state) => expect.poll(relay.health).toMatchObject({ [state]: 1 }),
    /** Sends the member a direct message. */
    message: (text = "Hello") => demo.colleague.sendDirect([LOGINS.member.id], text),
    skipTime: (ms) => (skipped += ms),
    stop: () => relay.host.stop(),
    async start(overrides = {}) {
      relay.host = await startHost({ ...options, ...overrides });
    },
  };
  return relay;
}

/** The texts pushed to `device` from now until a last message, which shows that no more will come. */
export async function textsPushed(relay, device) {
  const lastId = await relay.message("The end");
  const texts = [];
  for (;;) {
    const { payload } = await device.nextPush();
    if (payload.messageId === lastId) return texts;
    texts.push(payload.text ?? payload);
  }
}
