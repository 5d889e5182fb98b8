import { expect, test } from "vitest";
import { MINUTE } from "../../../sw/model/clock.ts";
import { emojiData } from "../../../sw/sync/emoji-data.ts";
import { startDevice } from "../../support/engine.ts";

test("emoji names are fetched once, without credentials, and a failure holds nothing up", async () => {
  const { device, demo } = startDevice({ extensions: [{ chores: [emojiData] }] });
  demo.faults.fail(/static.*emoji/, "captive-portal");
  const member = await device.logIn(demo);
  expect(member.status()).toBe("current");
  expect(await member.state("emojiNames")).toBeUndefined();

  await device.advance(MINUTE);
  expect(await member.state("emojiNames")).toContainEqual(["1f419", ["octopus"]]);
  demo.expireQueues();
  await device.restartWorker();
  await device.advance(MINUTE);
  expect(demo.faults.requests(/static.*emoji/).map(({ email }) => email)).toEqual([
    undefined,
    undefined,
  ]);
});
