/**
 * `npm run bench:relay [ACCOUNTS…]`: the relay's memory and delay, with everything on loopback.
 *
 * The relay is the real command in a process of its own. This process is its Zulip (the demo) and
 * its push service. A delay runs from just before a message is sent to Zulip until the push
 * service has the push, so it includes their time too. Memory is the peak resident set (Linux).
 */
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { createDemo } from "../../server/demo/index.ts";
import { addAccount, addChannel, addSubscribers } from "../../server/demo/org/org.ts";
import { listen } from "../../server/listen.ts";
import { Gate } from "../../server/relay/gate.ts";
import { buildCommand } from "../server/command.ts";
import { actAs, LOGINS } from "../support/demo.ts";
import { startPushService } from "../support/push-service.ts";

const CHANNELS = 20;
const MESSAGES = 2000;
const MESSAGES_PER_SECOND = 50;
const TARGET = { megabytes: 300, p95: 250 };

async function startZulip(accountCount) {
  const listener = await listen("127.0.0.1", 0);
  const demo = createDemo({ origin: listener.origin, mode: "empty" });
  listener.serve(demo.fetch);
  const people = Array.from({ length: accountCount }, (_, n) => ({
    id: 1000 + n,
    name: `Person ${n}`,
    email: `person${n}@example.com`,
    password: "demo",
  }));
  for (const person of people) addAccount(demo.org, person);
  for (let n = 0; n < CHANNELS; n++) {
    const channel = addChannel(demo.org, { id: 100 + n, name: `channel ${n}` });
    addSubscribers(demo.org, channel, demo.org.accounts.keys());
  }
  const as = (login) => actAs(login, { origin: listener.origin, fetch: demo.fetch });
  const close = () => listener.close().then(demo.stop);
  return { origin: listener.origin, people, as, close };
}

async function startRelay(command, zulip, service) {
  const dataDir = `data-${zulip.people.length}`;
  const bulb = command.start([
    "--port=0",
    `--zulip=${zulip.origin}`,
    `--push-host=${service.host}`,
    `--data-dir=${dataDir}`,
  ]);
  const origin = await bulb.ready();
  const get = async (path) => (await fetch(origin + path)).json();
  const { vapidKey } = await get("/config.json");

  async function subscribe(person) {
    const device = service.subscribe(vapidKey);
    const { email, apiKey } = await zulip.as(person).logIn();
    const { subscription } = device;
    const body = JSON.stringify({ server: zulip.origin, email, apiKey, subscription });
    const answer = await fetch(`${origin}/push/subscriptions`, { method: "POST", body });
    const text = await answer.text();
    if (answer.status !== 201) throw new Error(text);
    return device;
  }
  const gate = new Gate(8);
  const devices = await Promise.all(zulip.people.map((one) => gate.run(() => subscribe(one))));
  while ((await get("/healthz")).accounts.live < devices.length) await sleep(200);
  return { bulb, devices };
}

/** Resolves with the time from `send` until each of `devices` has the push. */
async function timePushes(devices, send) {
  const start = performance.now();
  const pushes = Promise.all(devices.map((device) => device.nextPush()));
  const id = await send();
  const arrived = await Promise.race([pushes, sleep(120_000, null, { ref: false })]);
  if (!arrived?.every(({ payload }) => payload.messageId === id)) {
    throw new Error(`The push for message ${id} was lost or out of order.`);
  }
  return arrived.map(({ at }) => at - start);
}

async function measure(command, accountCount) {
  const zulip = await startZulip(accountCount);
  const service = await startPushService();
  const { bulb, devices } = await startRelay(command, zulip, service);
  const sender = zulip.as(LOGINS.admin);

  const timings = [];
  const start = performance.now();
  for (let n = 0; n < MESSAGES; n++) {
    await sleep(start + (n * 1000) / MESSAGES_PER_SECOND - performance.now());
    const to = n % accountCount;
    const send = () => sender.sendDirect([zulip.people[to].id], `Message ${n}. `.repeat(10));
    timings.push(timePushes([devices[to]], send));
  }
  const delays = (await Promise.all(timings)).flat().sort((a, b) => a - b);
  const burst = await timePushes(devices, () => sender.send(100, "news", "@**all** Hello"));
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${bulb.pid}/status`, "utf8"));

  await bulb.kill("SIGTERM");
  await Promise.all([zulip.close(), service.close()]);
  const percentile = (share) => Math.round(delays[Math.ceil(share * delays.length) - 1]);
  return {
    accounts: accountCount,
    "peak MB": Math.round((kilobytes * 1024) / 1e6),
    "median ms": percentile(0.5),
    "p95 ms": percentile(0.95),
    "p99 ms": percentile(0.99),
    "@all to everyone, ms": Math.round(Math.max(...burst)),
  };
}

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [200, 2000];
const command = await buildCommand();
try {
  const rows = [];
  for (const count of counts) rows.push(await measure(command, count));
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
  console.table(rows);
  if (rows.some((row) => row["peak MB"] > TARGET.megabytes || row["p95 ms"] > TARGET.p95)) {
    console.error(`Missed the target of ${TARGET.megabytes} MB and a p95 of ${TARGET.p95} ms.`);
    process.exitCode = 1;
  }
} finally {
  await command.remove();
}
