import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { generateVAPIDKeys } from "web-push";
import { expect, test } from "vitest";
import { Database } from "../../../server/relay/database.ts";
import { loadKeys } from "../../../server/relay/keys.ts";
import { MIGRATIONS } from "../../../server/relay/migrations.ts";
import { PushQueue } from "../../../server/relay/push-queue.ts";
import { holdsToken, Registry } from "../../../server/relay/registry.ts";
import { tempFolder } from "../support.ts";
import { startRelay, textsPushed } from "./support.ts";

/** The fixtures were encrypted with this. */
const FIXTURE_ENV = { BULB_STORAGE_KEY: "a storage key that is only for fixtures" };

function restore(sql) {
  const file = join(tempFolder(), "relay.db");
  new Sqlite(file).exec(sql);
  return file;
}

const contentsOf = (folder) =>
  readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), "latin1"))
    .join();

test.each(MIGRATIONS.map((_, index) => index + 1))("version %i upgrades whole", (version) => {
  const fixture = new URL(`fixtures/version-${version}.sql`, import.meta.url);
  const db = new Database(restore(readFileSync(fixture, "utf8")));
  const { storage } = loadKeys(tempFolder(), FIXTURE_ENV);
  const registry = new Registry(db, storage);
  const queue = new PushQueue(db, storage);

  expect(db.all("PRAGMA user_version")).toEqual([{ user_version: MIGRATIONS.length }]);
  expect(registry.accounts()).toEqual([
    {
      id: 1,
      server: "https://chat.example.com",
      userId: 9,
      login: { email: "ada@example.com", apiKey: "fixture-key" },
      queueId: "fixture-queue",
      progress: { lastMessageId: 42, mentionIds: [40] },
    },
  ]);
  const device = registry.device("phone");
  expect(device).toMatchObject({
    subscription: { endpoint: "https://push.example.com/phone" },
    hideText: true,
  });
  expect(holdsToken(device, "fixture-token")).toBe(true);
  expect(queue.next("phone").notice).toMatchObject({ messageId: 42, text: "Still waiting" });
  expect(queue.shownIds(1)).toEqual([42]);
  expect(queue.withdrawnIds("phone")).toEqual([40]);
});

test("a database from a newer version is left untouched", () => {
  const file = restore(`CREATE TABLE later (a); PRAGMA user_version = ${MIGRATIONS.length + 1}`);
  const before = readFileSync(file);
  expect(() => new Database(file)).toThrow("a newer version of Bulb");
  expect(readFileSync(file)).toEqual(before);
});

test("secrets are in no file or log, files are private, and leaving erases the account", async () => {
  const relay = await startRelay();
  const { dataDir, logged } = relay.host;
  const device = await relay.subscribe();
  await relay.message("A confidence");
  await textsPushed(relay, device);

  const { apiKey, email } = await relay.demo.member.logIn();
  const { endpoint, keys } = device.subscription;
  const everything = contentsOf(dataDir) + JSON.stringify(logged);
  for (const secret of [apiKey, email, device.token, endpoint, keys.auth, "A confidence"]) {
    expect(everything.includes(secret), secret).toBe(false);
  }
  for (const name of readdirSync(dataDir)) {
    expect([name, statSync(join(dataDir, name)).mode & 0o777]).toEqual([name, 0o600]);
  }

  expect(contentsOf(dataDir).includes(relay.demo.origin)).toBe(true);
  await relay.call(device, "DELETE");
  expect(contentsOf(dataDir).includes(relay.demo.origin)).toBe(false);
});

test("neither the wrong storage key nor a missing --zulip loses a subscription", async () => {
  const relay = await startRelay();
  const device = await relay.subscribe();
  await relay.stop();
  await expect(relay.start({ env: FIXTURE_ENV })).rejects.toThrow("another storage key");

  await relay.start({ servers: [] });
  expect(await (await relay.call(device, "GET")).json()).toMatchObject({ state: "paused" });
  await relay.stop();
  await relay.start();
  expect(await textsPushed(relay, device)).toEqual([]);
});

test("keys from the environment are not written down", () => {
  const { publicKey, privateKey } = generateVAPIDKeys();
  const dataDir = tempFolder();
  const { vapid } = loadKeys(dataDir, {
    ...FIXTURE_ENV,
    BULB_VAPID_PRIVATE_KEY: `${Buffer.from(privateKey, "base64url").toString("base64")}\n`,
    BULB_VAPID_SUBJECT: "ops@example.com",
  });
  expect(vapid).toEqual({ publicKey, privateKey, subject: "mailto:ops@example.com" });
  expect(readdirSync(dataDir)).toEqual([]);
});
