// Each fixture is a device as some version of Bulb left it. All of them must open, whole, today.
import { readdirSync } from "node:fs";
import { openDB } from "idb";
import { describe, expect, test } from "vitest";
import { MINUTE } from "../../../sw/model/clock.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { readAccounts } from "../../../sw/store/device.ts";
import { accountMigrations, deviceMigrations } from "../../../sw/store/migrations.ts";
import { openWindow, startDevice } from "../../support/engine.ts";
import {
  dumpDatabase,
  fixtureUrl,
  PRESENT_VERSIONS,
  readFixture,
  restoreDatabase,
} from "./dump.ts";

const FIXTURES = new URL("fixtures/", import.meta.url);
const HANDLES = topicNarrow(7, "handles");

const mapStores = ({ stores }, pick) =>
  Object.fromEntries(Object.entries(stores).map(([name, store]) => [name, pick(store)]));
const layoutOf = (dump) => mapStores(dump, ({ indexes }) => indexes);
const keysOf = (dump) => mapStores(dump, ({ records }) => records.map(([key]) => key));

test("the present versions have a fixture, with something in every store", () => {
  for (const dump of Object.values(readFixture(fixtureUrl(PRESENT_VERSIONS)))) {
    for (const [name, keys] of Object.entries(keysOf(dump))) expect(keys, name).not.toEqual([]);
  }
});

describe.each(readdirSync(FIXTURES))("%s", (name) => {
  const fixture = readFixture(new URL(name, FIXTURES));

  async function restore() {
    const { device, demo } = startDevice();
    await restoreDatabase(fixture.device);
    await restoreDatabase(fixture.account);
    const [account] = await device.engine.device.read(readAccounts);
    return { device, demo, account, member: openWindow(device, account.id) };
  }

  test.each([
    ["device", deviceMigrations],
    ["account", accountMigrations],
  ])("the %s migrations up to its version still build its layout", async (kind, migrations) => {
    startDevice();
    const { version } = fixture[kind];
    const db = await openDB("rebuilt", version, {
      async upgrade(upgrading, _from, _to, tx) {
        for (const migrate of migrations.slice(0, version)) await migrate(upgrading, tx);
      },
    });
    db.close();
    expect(layoutOf(await dumpDatabase("rebuilt"))).toEqual(layoutOf(fixture[kind]));
  });

  test("opens offline with every record", async () => {
    const { member } = await restore();
    expect(await member.messages(HANDLES)).toMatchObject([
      { mention: "personal" },
      { raw: "Bamboo." },
    ]);
    expect(await member.messages({ kind: "starred" })).toHaveLength(1);
    expect(await member.unreadIds()).toHaveLength(2);
    expect(await member.drafts()).toMatchObject([{ content: "half a thought" }]);
    expect((await member.intents()).map(({ state }) => state)).toEqual([
      "refused",
      "sending",
      "waiting",
    ]);
    for (const dump of Object.values(fixture)) {
      expect(keysOf(await dumpDatabase(dump.name))).toMatchObject(keysOf(dump));
    }
  });

  test("delivers what was waiting", async () => {
    const { device, demo, account } = await restore();
    demo.org.accounts.get(account.userId).apiKey = account.apiKey;
    await device.engine.start();
    const posted = () => demo.org.messages.map(({ content }) => content).sort();
    // The attached file is read outside the fake clock's reach.
    await expect
      .poll(async () => (await device.advance(MINUTE), posted()))
      .toEqual([
        "Its outcome is unknown.",
        expect.stringMatching(/^Still waiting\. \[notes\.txt\]\(\/user_uploads\//),
      ]);
  });
});
