import { expect } from "vitest";
import { MINUTE, SECOND } from "../../sw/model/clock.ts";
import { isStorageFull } from "../../sw/store/database.ts";
import { fillStorage } from "../support/fake-storage.ts";
import {
  checkAccountsApart,
  checkDrafts,
  checkMessagesPostedOnce,
  checkOtherActionsDoneOnce,
  checkRanges,
  checkUnreadsAndLists,
} from "./checks.ts";
import { FAULT_STEPS, runAWhile } from "./fault-steps.ts";
import { SERVER_STEPS } from "./server-steps.ts";
import { USER_STEPS } from "./user-steps.ts";
import { createWorld, type World } from "./world.ts";

const STEPS = 50;

/** Runs one seed: a storm of actions and faults, then calm, then the checks. */
export async function simulate(seed: number) {
  const world = await createWorld(seed);
  try {
    await storm(world);
    await heal(world);
    for (const persona of world.personas) {
      expect(persona.window.status(), `${persona.tag}'s status`).toBe("current");
      await checkMessagesPostedOnce(world, persona);
      await checkOtherActionsDoneOnce(persona);
      await checkDrafts(persona);
      await checkRanges(world, persona);
      await checkUnreadsAndLists(persona);
      await checkAccountsApart(world, persona);
    }
  } catch (error) {
    error.message = `Seed ${seed} failed. Replay it: SEED=${seed} npm run test:simulate\n${error.message}`;
    if (process.env.SEED) console.log(world.trace.join("\n"));
    throw error;
  } finally {
    await world.device.close();
  }
}

async function storm(world: World) {
  const { device, random, choose, personas, trace } = world;
  const start = device.clock.now();
  const note = (text: string) =>
    trace.push(`${((device.clock.now() - start) / SECOND).toFixed(1)} s  ${text}`);
  if (process.env.SEED) traceRequests(world, note);

  for (let count = 0; count < STEPS; count++) {
    // Most steps go to one account, so that they get in each other's way.
    const persona = personas[random() < 0.8 ? 0 : 1];
    const [who, steps] = choose([
      ["user", USER_STEPS],
      ["server", SERVER_STEPS],
      ["fault", FAULT_STEPS],
    ] as const);
    const [name, step] = world.chooseStep(steps);
    note(`${persona.tag}: ${who} ${name}`);
    try {
      await step(world, persona);
    } catch (error) {
      // The user is told that this was not saved, so it does not count as accepted.
      if (!isStorageFull(error)) throw error;
    }
    if (random() < 0.7) await runAWhile(world);
    else await device.advance(choose([0, 0, 2, 10, 65]) * SECOND);
  }
  note("healed");
}

async function heal({ device, personas }: World) {
  fillStorage(0);
  for (const { faults } of device.demos) faults.heal();
  await device.engine.start();
  await device.ask.wake({ force: true });
  // Time for a delayed request to land, and for the wait before a resend; more if work is left.
  await device.advance(2 * MINUTE);
  for (let round = 0; round < 10; round++) {
    const intents = (await Promise.all(personas.map(({ window }) => window.intents()))).flat();
    const isCurrent = personas.every(({ window }) => window.status() === "current");
    if (isCurrent && intents.every(({ state }) => state === "refused")) break;
    await device.advance(MINUTE);
  }
}

function traceRequests({ device }: World, note: (text: string) => void) {
  const { fetch } = device;
  device.fetch = async (url, init) => {
    const [email] = atob(init.headers.Authorization.slice("Basic ".length)).split(":");
    const line = `    ${email} ${init.method} ${decodeURIComponent(`${url} ${init.body ?? ""}`)}`;
    note(line);
    const response = await fetch(url, init);
    const text = await response.text();
    note(`${line} -> ${response.status} ${text.slice(0, 3000)}`);
    return new Response(text, response);
  };
}
