// What goes wrong. Each fault waits for a request, or strikes in the middle of pending work.
import { DAY, SECOND } from "../../sw/model/clock.ts";
import { fillStorage, nextTask } from "../support/fake-storage.ts";
import type { Steps, World } from "./world.ts";

const FAULTS = [
  "drop-request",
  "drop-answer",
  "drop-answer",
  "bad-gateway",
  "bad-gateway-after",
  "rate-limit",
  "captive-portal",
  "truncated-json",
] as const;

const route = ({ choose }: World) =>
  choose([
    /./,
    /^(POST|PATCH|DELETE) /,
    "POST /messages",
    "POST /messages",
    "GET /messages",
    "GET /events",
  ]);

/** Lets pending work get part of the way. */
export async function runAWhile({ random }: World) {
  for (let tasks = Math.floor(random() ** 2 * 60); tasks > 0; tasks--) await nextTask();
}

export const FAULT_STEPS: Steps = {
  fail: [
    8,
    (world, { demo }) =>
      demo.faults.fail(route(world), world.choose(FAULTS), { times: world.choose([1, 1, 3]) }),
  ],
  /** A delayed request lands even if the client has given up, but within the server's 55 s. */
  delay: [
    5,
    (world, { demo }) =>
      demo.faults.delay(
        route(world),
        world.choose([1, 5, 50]) * SECOND,
        world.choose(["request", "answer"]),
      ),
  ],
  goOffline: [2, (_world, { demo }) => demo.faults.setOffline(true)],
  goOnline: [
    4,
    async ({ device }) => {
      for (const { faults } of device.demos) faults.setOffline(false);
      await device.ask.wake({});
    },
  ],
  expireQueues: [3, (_world, { demo }) => demo.expireQueues()],
  killWorker: [
    7,
    async ({ device, random }) => {
      device.killWorker();
      // Otherwise it stays dead until something else starts it, while events pile up.
      if (random() < 0.7) await device.engine.start();
    },
  ],
  startWorker: [3, ({ device }) => device.engine.start()],
  fillStorage: [1, ({ choose }) => fillStorage(choose([1, 1, Infinity]))],
  freeStorage: [2, () => fillStorage(0)],
  setClockWrong: [1, ({ device, choose }) => (device.skew = choose([-3, 3]) * DAY)],
};
