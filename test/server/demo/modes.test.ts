import { expect, test } from "vitest";
import { imageSize } from "../../../server/demo/media/image-size.ts";
import { USUAL } from "../../../server/demo/seed/crowd.ts";
import { MAX_CHATTER } from "../../../server/demo/seed/lively.ts";
import { HOUR, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { OTHER_PEOPLE } from "../../support/demo.ts";
import { setUp } from "./set-up.ts";

test.each([277, 371, 498] as const)(
  "the team's pictures all load at level %i",
  async (featureLevel) => {
    const { member, snapshot, origin, fetch } = await setUp({ mode: "still", featureLevel });
    const html = (
      await member.get("/messages", { anchor: "newest", num_before: 1000, num_after: 0 })
    ).messages
      .map(({ content }) => content)
      .join();
    expect(html).not.toMatch(/tex-error|timestamp-error|\{\{|@<strong>|#<strong>|[ >]:\w+:[^<"]/);

    const sources = Array.from(html.matchAll(/ src="([^"]+)"/g), ([, src]) => src);
    expect(sources.length).toBeGreaterThan(3);
    const { apiKey } = await member.logIn();
    for (const source of [...sources, ...snapshot.realm_users.map((user) => user.avatar_url)]) {
      const url = new URL(source, origin);
      expect(url.origin).toBe(origin);
      url.searchParams.set("api_key", apiKey);
      expect(imageSize(new Uint8Array(await (await fetch(url)).arrayBuffer()))).toBeDefined();
    }
  },
);

test("the team gives the member something of everything", async () => {
  const { member, snapshot } = await setUp({ mode: "still" });
  const { pms, huddles, streams, mentions } = snapshot.unread_msgs;
  const lists = { pms, huddles, streams, mentions, stars: snapshot.starred_messages };
  expect(Object.keys(lists).filter((name) => lists[name].length === 0)).toEqual([]);
  expect(snapshot.never_subscribed).toMatchObject([{ name: "support" }]);
  expect((await member.messages({ topic: "burn-in log" })).length).toBeGreaterThan(250);
});

test("the lively team types, talks within five seconds, and answers", async () => {
  const { member, clock, events } = await setUp({ mode: "lively" });
  await clock.advance(5 * SECOND);
  const types = (await events()).map(({ type }) => type);
  expect(types.filter((type) => type !== "presence")).toEqual(["typing", "typing", "message"]);

  const { id } = OTHER_PEOPLE.jonas;
  await member.sendDirect([id], "Order all three");
  await clock.advance(5 * SECOND);
  expect((await member.messages({ dm: [id] })).map((m) => m.sender_id)).toEqual([9, id]);
});

test("chatter is bounded, survives an archived channel, and stops with nobody listening", async () => {
  const { admin, clock, events, org } = await setUp({ mode: "lively" });
  await admin.delete("/streams/3");
  const seeded = org.messages.length;
  for (const end = clock.now() + 5 * HOUR; clock.now() < end;) {
    await events();
    const poll = events(undefined, { wait: true });
    await clock.advance(55 * SECOND);
    await poll;
  }
  expect(org.messages.length - seeded).toBe(MAX_CHATTER);

  await clock.advance(2 * MINUTE);
  const lastId = org.lastIds.message;
  await clock.advance(HOUR);
  expect(org.lastIds.message).toBe(lastId);
});

test("the same seed gives the same run, and closing leaves no timer", async () => {
  const run = async () => {
    const demo = await setUp({ mode: "lively", origin: "https://chat.example.com" });
    await demo.clock.advance(MINUTE);
    const events = await demo.events();
    demo.close();
    expect(demo.clock.nextTimerAt()).toBeUndefined();
    return [demo.snapshot, events];
  };
  expect(await run()).toEqual(await run());
});

test("a crowd has the size that it states", async () => {
  const { snapshot, org } = await setUp({ mode: "usual" });
  expect({
    users: new Set(snapshot.realm_users.map((user) => user.full_name)).size,
    channels: new Set(snapshot.streams.map((channel) => channel.name)).size,
    messages: org.messages.length,
    unreads: snapshot.unread_msgs.count,
  }).toEqual(USUAL);
});
