// Writes the fixture of the present schema versions, by putting a device through a little of
// everything. Run it once after adding a migration: node scripts/run-ts.js test/sw/store/write-fixture.ts
import { writeFileSync } from "node:fs";
import { placeholderUrl } from "../../../sw/model/attachments.ts";
import { DAY, SECOND } from "../../../sw/model/clock.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { accountDatabaseName } from "../../../sw/store/account.ts";
import { foldIntoChunk } from "../../../sw/store/search.ts";
import { Device } from "../../support/engine.ts";
import { dumpDatabase, fixtureUrl, PRESENT_VERSIONS } from "./dump.ts";

const HANDLES = topicNarrow(7, "Handles");
const device = new Device();
const demo = device.addDemo();
const mention = await demo.colleague.send(
  7,
  "Handles",
  `@**${demo.org.users.get(9).name}** bamboo?`,
);
await demo.colleague.sendDirect([9], "Lunch?");
const member = await device.logIn(demo);

await member.send(HANDLES, "Bamboo.");
await member.act({ kind: "star", messageId: mention, isOn: true });
await member.act({
  kind: "schedule",
  conversation: HANDLES,
  content: "Later.",
  deliverAt: (device.clock.now() + DAY) / SECOND,
});
await member.send(topicNarrow(2, "news"), "Refused, since only administrators post here.");
await member.saveDraft(HANDLES, "half a thought");
await device.advance(10 * SECOND);
await member.write((tx) => foldIntoChunk(tx, [mention]));

demo.faults.fail("POST /messages", "drop-request");
await member.send(directNarrow([10], 9), "Its outcome is unknown.");
await device.advance();
device.killWorker();
await member.send(HANDLES, `Still waiting. [notes.txt](${placeholderUrl("notes")})`);
await member.write((tx) => {
  tx.put("files", "notes", {
    id: "notes",
    name: "notes.txt",
    blob: new Blob(["Forty sheets"]),
    addedAt: 1,
  });
  tx.put("edits", 3, {
    messageId: 3,
    conversation: HANDLES,
    content: "Bamboo, please.",
    base: "Bamboo.",
  });
  tx.put("preferences", "account", { collapsed: ["channel:7"], keptChannelIds: [7] });
});
await device.engine.device.write((tx) => {
  const receipt = { relay: "https://bulb.example.com/", id: "old", token: "token" };
  const enrolment = {
    ...receipt,
    id: "new",
    endpoint: "https://push.example.com/1",
    apiKey: "key",
    hidesText: false,
  };
  tx.put("preferences", "device", { lastAccountId: member.id, theme: "dark" });
  tx.put("removals", "logged-out", true);
  tx.put("alertSetups", member.id, { relay: receipt.relay, enrolment });
  tx.put("announcedIds", member.id, [mention]);
  tx.put("relayRemovals", receipt.id, receipt);
  tx.put("shares", "shared", { id: "shared", at: 1, text: "https://example.com", files: [] });
});

const fixture = {
  device: await dumpDatabase("bulb"),
  account: await dumpDatabase(accountDatabaseName(member.id)),
};
// A released fixture is frozen, so this fails rather than replace one.
writeFileSync(fixtureUrl(PRESENT_VERSIONS), `${JSON.stringify(fixture)}\n`, { flag: "wx" });
await device.close();
