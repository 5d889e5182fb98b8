import { describe, expect, test } from "vitest";
import { DAY, MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { discardIntent, retryIntent } from "../../../sw/store/revise-intents.ts";
import { FEATURE_LEVELS, openWindow, startEngine } from "../../support/engine.ts";

const BUG = topicNarrow(7, "bug");
const SEND = "POST /messages";
const posted = (demo) =>
  demo.org.messages.filter(({ sender }) => sender.id === 9).map(({ content }) => content);
const topicsPosted = (demo) =>
  demo.org.messages.filter(({ sender }) => sender.id === 9).map(({ topic }) => topic);

function loseEchoes(device, demo) {
  const { fetch } = device;
  device.fetch = (url, init) => {
    if (url.endsWith("/messages")) demo.expireQueues();
    return fetch(url, init);
  };
}

describe.each(FEATURE_LEVELS)("at feature level %i", (featureLevel) => {
  const start = () => startEngine({ featureLevel });

  test("messages written offline go once and in order, across a restart, with no wait", async () => {
    const { device, demo, member } = await start();
    await device.setOnline(false);
    for (const content of ["1", "2", "3"]) await member.send(BUG, content);
    await device.restartWorker();
    await device.setOnline(true);

    expect(posted(demo)).toEqual(["1", "2", "3"]);
    expect(await member.intents()).toEqual([]);
    expect((await member.messages(BUG)).map(({ raw }) => raw)).toEqual(["1", "2", "3"]);
    expect(await member.unreadIds()).toEqual([]);
  });

  test.each(["drop-answer", "bad-gateway-after", "truncated-json"])(
    "%s and a dead queue leave one copy",
    async (fault) => {
      const { device, demo, member } = await start();
      demo.faults.fail(SEND, fault);
      loseEchoes(device, demo);
      await member.send(BUG, "\nhello  \n");
      await device.advance(5 * MINUTE);

      expect(posted(demo)).toEqual(["hello"]);
      expect(demo.faults.requests(SEND)).toHaveLength(1);
      expect(await member.intents()).toEqual([]);
    },
  );

  test.each(["(no topic)", "general chat"])(
    "a message to %j is found under the name that the server gave it",
    async (topic) => {
      const { device, demo, member } = await start();
      demo.faults.fail(SEND, "drop-answer");
      loseEchoes(device, demo);
      await member.send(topicNarrow(7, topic), "hello");
      await device.advance(5 * MINUTE);

      expect(posted(demo)).toEqual(["hello"]);
    },
  );

  test("a request that is slow to land is waited for, through a kill", async () => {
    const { device, demo, member } = await start();
    demo.faults.delay(SEND, 54 * SECOND);
    await member.send(BUG, "slow");
    await device.advance();
    demo.expireQueues();
    await device.restartWorker();
    await device.advance(5 * MINUTE);

    expect(posted(demo)).toEqual(["slow"]);
  });

  test("a waiting message follows its topic, even if the queue died before the move", async () => {
    const { device, demo, member } = await start();
    const id = await demo.colleague.send(7, "bug", "It squeaks.");
    await device.advance();
    await device.setOnline(false);
    await member.send(BUG, "Oil it.");
    await member.saveDraft(BUG, "And then");
    demo.expireQueues();
    await demo.admin.patch(`/messages/${id}`, {
      stream_id: 1,
      topic: "hinge",
      propagate_mode: "change_all",
      send_notification_to_old_thread: true,
    });
    await device.setOnline(true);

    expect(topicsPosted(demo)).toEqual(["hinge"]);
    expect(await member.drafts()).toMatchObject([
      { narrow: topicNarrow(1, "hinge"), movedFrom: BUG },
    ]);
  });
});

test("a lost request is frozen for a minute, and only then sent again", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail(({ params }) => params.content === "first", "drop-request");
  await member.send(BUG, "first");
  await member.send(BUG, "second");
  await member.send(directNarrow([10], 9), "elsewhere");
  await device.advance(59 * SECOND);
  expect(posted(demo)).toEqual(["elsewhere"]);
  const [frozen] = await member.intents();
  expect(await member.write((tx) => discardIntent(tx, frozen.id))).toBeUndefined();

  await device.advance(2 * SECOND);
  expect(posted(demo)).toEqual(["elsewhere", "first", "second"]);
});

test.each([-3 * DAY, 3 * DAY])(
  "a clock that jumps by %i ms neither cuts that minute short nor prolongs it",
  async (skew) => {
    const { device, demo, member } = await startEngine();
    demo.faults.fail(SEND, "drop-request");
    await member.send(BUG, "hello");
    await device.advance(SECOND);
    device.skew = skew;
    await device.ask.wake({ force: true });
    await device.advance(55 * SECOND);
    expect(posted(demo)).toEqual([]);
    await device.advance(10 * SECOND);
    expect(posted(demo)).toEqual(["hello"]);
  },
);

test("the same text sent twice on purpose arrives twice, though the second request is lost", async () => {
  const { device, demo, member } = await startEngine();
  await member.send(BUG, "ok");
  await device.advance();
  demo.faults.fail(SEND, "drop-request");
  await member.send(BUG, "ok");
  await device.advance();
  // Neither may be mistaken for the lost one: not the earlier, nor this in another topic.
  await member.send(topicNarrow(7, "lunch"), "ok");
  await device.advance(2 * MINUTE);

  expect(topicsPosted(demo)).toEqual(["bug", "lunch", "bug"]);
});

test("a message that was answered for is not sent again six days later", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.hold("GET /events");
  await demo.colleague.send(7, "bug", "ends the healthy poll");
  await member.send(BUG, "hello");
  await device.advance();
  expect(await member.intents()).toMatchObject([{ state: "done", resultId: expect.any(Number) }]);

  device.killWorker();
  await device.advance(6 * DAY);
  await device.restartWorker();
  await device.advance(5 * MINUTE);
  expect(demo.faults.requests(SEND)).toHaveLength(1);
  expect(await member.intents()).toEqual([]);
});

test("a message to a channel that sends no echo is fetched in its place", async () => {
  const { device, demo, member } = await startEngine();
  await demo.member.delete("/users/me/subscriptions", { subscriptions: ["design"] });
  await member.send(BUG, "passing through");
  await device.advance(2 * SECOND);

  expect(await member.messages(BUG)).toMatchObject([
    { raw: "passing through", isHistorical: true },
  ]);
  expect(await member.intents()).toEqual([]);
});

test("a message waits behind one that may still land in its topic, though that has moved", async () => {
  const { device, demo, member } = await startEngine();
  const id = await demo.admin.send(7, "bug", "Opening.");
  await device.advance();
  demo.faults.delay(SEND, 20 * SECOND, "request");
  await member.send(BUG, "first");
  await device.advance();
  await demo.admin.patch(`/messages/${id}`, { topic: "fixed", propagate_mode: "change_all" });
  await device.advance();
  await member.send(BUG, "second");
  await device.advance(2 * MINUTE);
  expect(posted(demo)).toEqual(["first", "second"]);
});

test("a message with a lost answer is found in a public channel that its topic has moved to", async () => {
  const { device, demo, member } = await startEngine();
  await demo.member.delete("/users/me/subscriptions", { subscriptions: ["design", "general"] });
  const hold = demo.faults.hold(SEND, "answer");
  await member.send(BUG, "hello");
  await hold.reached;
  device.killWorker();
  const { id } = demo.org.messages.at(-1);
  await demo.admin.patch(`/messages/${id}`, { stream_id: 1, propagate_mode: "change_all" });
  await device.restartWorker();
  await device.advance(5 * MINUTE);

  expect(posted(demo)).toEqual(["hello"]);
});

test("what two tabs queue at once goes once each", async () => {
  const { device, demo, member } = await startEngine();
  await Promise.all([member.send(BUG, "left"), openWindow(device, member.id).send(BUG, "right")]);
  await device.advance();
  expect(posted(demo)).toEqual(["left", "right"]);
});

describe("when the browser repeats the POST by itself", () => {
  async function sendTwice({ device, member }) {
    const { fetch } = device;
    device.fetch = async (url, init) => {
      if (url.endsWith("/messages")) await fetch(url, init);
      return fetch(url, init);
    };
    await member.send(BUG, "hello");
    await device.advance(5 * SECOND);
  }

  test("the second copy is deleted", async () => {
    const setup = await startEngine();
    await sendTwice(setup);
    expect(setup.demo.faults.requests(SEND)).toHaveLength(2);
    expect(posted(setup.demo)).toEqual(["hello"]);
    expect(await setup.member.messages(BUG)).toHaveLength(1);
  });

  test("the user is told if the server forbids that", async () => {
    const setup = await startEngine();
    await setup.demo.admin.patch("/realm", { can_delete_own_message_group: { new: 9 } });
    await sendTwice(setup);
    expect(await setup.member.intents()).toMatchObject([
      { state: "refused", action: { kind: "delete", isDuplicate: true } },
    ]);
  });
});

test("a refusal keeps the text and holds up nothing, and the message can be amended", async () => {
  const { device, demo, member } = await startEngine();
  await device.setOnline(false);
  await member.send(topicNarrow(7, ""), "no topic");
  await member.send(topicNarrow(7, ""), "nor this");
  await demo.admin.patch("/realm", { mandatory_topics: true });
  await device.setOnline(true);

  const [first, second] = await member.intents();
  expect(first).toMatchObject({
    action: { content: "no topic" },
    refusal: { reason: "Topics are required in this organization" },
  });
  expect(second.state).toBe("refused");
  await member.write((tx) =>
    retryIntent(tx, first.id, member.stamp(), { ...first.action, conversation: BUG }),
  );
  await device.advance();
  expect(posted(demo)).toEqual(["no topic"]);
});

test("a rate limit is waited out, and is no unknown outcome", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail(SEND, "rate-limit", { retryAfter: 20 });
  await member.send(BUG, "hello");
  await device.advance(19 * SECOND);
  expect(await member.intents()).toMatchObject([{ state: "waiting" }]);
  await device.advance(2 * SECOND);
  expect(posted(demo)).toEqual(["hello"]);
});

// A browser hides a stock 502, which has no CORS header, so it looks like a dropped request.
test.each(["bad-gateway", "drop-request", "captive-portal"])(
  "a message that always meets a %s ends up refused, and frees its conversation",
  async (fault) => {
    const { device, demo, member } = await startEngine();
    const isPoison = ({ params }) => params.content === "poison";
    demo.faults.fail(isPoison, fault, { times: Infinity });
    await member.send(BUG, "poison");
    await member.send(BUG, "next");
    await device.advance(10 * MINUTE);

    expect(posted(demo)).toEqual(["next"]);
    expect(await member.intents()).toMatchObject([
      { state: "refused", action: { content: "poison" } },
    ]);
  },
);

test("a message outlasts a two-minute restart during which only polls are answered", async () => {
  const { device, demo, member } = await startEngine();
  demo.faults.fail(/messages/, "bad-gateway", { times: Infinity });
  await member.send(BUG, "patient");
  await device.advance(2 * MINUTE);
  demo.faults.heal();
  await device.advance(2 * MINUTE);
  expect(posted(demo)).toEqual(["patient"]);
});

test("a message outlasts any number of lost connections", async () => {
  const { device, demo, member } = await startEngine();
  const { fetch } = device;
  device.fetch = (url, init) => {
    if (url.endsWith("/messages")) demo.faults.setOffline(true);
    return fetch(url, init);
  };
  await member.send(BUG, "tunnels");
  for (let tunnel = 0; tunnel < 7; tunnel++) {
    await device.advance(2 * MINUTE);
    await device.setOnline(true);
  }
  device.fetch = fetch;
  await device.setOnline(true);
  await device.advance(2 * MINUTE);
  expect(posted(demo)).toEqual(["tunnels"]);
});

test("a message that has waited over a week asks before it goes", async () => {
  const { device, demo, member } = await startEngine();
  device.killWorker();
  await member.send(BUG, "See you tomorrow");
  await device.advance(8 * DAY);
  await device.restartWorker();
  const [held] = await member.intents();
  expect(held.refusal.cause).toBe("old");
  expect(posted(demo)).toEqual([]);

  await member.write((tx) => retryIntent(tx, held.id, member.stamp()));
  await device.advance();
  expect(posted(demo)).toEqual(["See you tomorrow"]);
});

test("moving one message takes neither the waiting message nor the draft along", async () => {
  const { device, demo, member } = await startEngine();
  await demo.colleague.send(7, "bug", "stays");
  const id = await demo.colleague.send(7, "bug", "goes");
  await device.advance();
  await device.setOnline(false);
  await member.send(BUG, "reply");
  await member.saveDraft(BUG, "draft");
  await demo.admin.patch(`/messages/${id}`, { topic: "other", propagate_mode: "change_one" });
  demo.expireQueues();
  await device.setOnline(true);

  expect(topicsPosted(demo)).toEqual(["bug"]);
  expect(await member.drafts()).toMatchObject([{ narrow: BUG }]);
});
