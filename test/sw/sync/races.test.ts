// Fetches and events that overtake each other.
import { expect, test } from "vitest";
import { SECOND } from "../../../sw/model/clock.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { startEngine } from "../../support/engine.ts";
import { QUIETLY, texts } from "./support.ts";

const BUG = topicNarrow(7, "bug");

test("a slow fetch does not overwrite the events that overtook it", async () => {
  const { device, demo, member } = await startEngine();
  const ids = [await demo.admin.send(7, "bug", "old"), await demo.admin.send(7, "bug", "doomed")];
  await device.advance();
  const hold = demo.faults.hold("GET /messages", "answer");
  const loading = member.load(BUG);
  await hold.reached;
  await demo.admin.patch(`/messages/${ids[0]}`, { content: "new" });
  await demo.admin.delete(`/messages/${ids[1]}`);
  await demo.admin.send(7, "bug", "newest");
  await device.advance();
  // The refetch that follows must not be what puts it right.
  demo.faults.hold(/^GET \/messages/);
  hold.release();
  await loading;

  expect(texts(await member.messages(BUG))).toEqual(["new", "newest"]);
});

test("a mention that is edited in counts, though a fetch brought the edit first", async () => {
  const { device, demo, member } = await startEngine();
  const id = await demo.admin.send(7, "bug", "old");
  await device.advance();
  const poll = demo.faults.hold("GET /events");
  await device.ask.wake({});
  await poll.reached;
  await demo.admin.patch(`/messages/${id}`, { content: "@**|9**" });
  await device.ask.loadMessage({ accountId: member.id, messageId: id });
  poll.release();
  await device.advance(SECOND);

  expect(await member.read((tx) => tx.list("unreads"))).toMatchObject([{ mentionIds: [id] }]);
});

test("a missed move is found, though a reaction to the message overtakes the recheck", async () => {
  const { device, demo, member } = await startEngine();
  const id = await demo.admin.send(7, "bug", "wanderer");
  await device.advance();
  device.killWorker();
  demo.expireQueues();
  await demo.admin.patch(`/messages/${id}`, { topic: "elsewhere", ...QUIETLY });
  const feed = demo.faults.hold(({ params }) => params.narrow === "[]");
  const topic = demo.faults.hold(({ params }) => !!params.narrow?.includes("bug"), "answer");
  await device.restartWorker();
  await feed.reached;
  const loading = member.load(BUG);
  await topic.reached;
  await demo.admin.post(`/messages/${id}/reactions`, { emoji_name: "tada" });
  await device.advance();
  topic.release();
  await loading;

  expect(await member.state("doubts")).toEqual([id]);
  feed.release();
  await device.advance(10 * SECOND);
  expect(await member.messages(BUG)).toEqual([]);
});

test("a message stays in the feed when a page tells of its move before the event", async () => {
  const { device, demo, member } = await startEngine();
  const id = await demo.admin.send(7, "bug", "wanderer");
  const garden = { subscriptions: [{ name: "garden" }], principals: [8, 9] };
  await demo.admin.post("/users/me/subscriptions", garden);
  await device.advance();
  const poll = demo.faults.hold("GET /events");
  await device.ask.wake({});
  await poll.reached;
  await demo.admin.patch(`/messages/${id}`, { stream_id: demo.org.lastIds.channel, ...QUIETLY });
  await member.load(BUG);
  poll.release();
  await device.advance(10 * SECOND);
  expect(texts(await member.messages())).toContain("wanderer");
});

test.each([
  ["moved", (demo, id) => demo.admin.patch(`/messages/${id}`, { topic: "new", ...QUIETLY }), 1],
  ["deleted", (demo, id) => demo.admin.delete(`/messages/${id}`), 0],
])("a current message that a page lacks stays until it is known to be %s", async (_, act, left) => {
  const { device, demo, member } = await startEngine();
  const id = await demo.admin.send(7, "bug", "wanderer");
  await device.advance();
  const poll = demo.faults.hold("GET /events");
  const lookup = demo.faults.hold(`GET /messages/${id}`);
  await device.ask.wake({});
  await poll.reached;
  await act(demo, id);
  await member.load(BUG);
  expect(texts(await member.messages())).toEqual(["wanderer"]);

  lookup.release();
  await device.advance(10 * SECOND);
  expect(await member.messages(BUG)).toEqual([]);
  expect(await member.messages()).toHaveLength(left);
});

test("a message's Markdown is kept though a page overtakes its fetch", async () => {
  const { device, demo, member } = await startEngine();
  const messageId = await demo.admin.send(7, "bug", "Some *text*.");
  const hold = demo.faults.hold(`GET /messages/${messageId}`, "answer");
  const loading = device.ask.loadMessage({ accountId: member.id, messageId });
  await hold.reached;
  await member.load(BUG);
  hold.release();
  expect((await loading).raw).toBe("Some *text*.");
});

test("a message that has left one page is still taken from a slower page that has it", async () => {
  const { device, demo, member } = await startEngine();
  const id = await demo.admin.send(7, "bug", "moved");
  await device.advance();
  device.killWorker();
  demo.expireQueues();
  await demo.admin.patch(`/messages/${id}`, { ...QUIETLY, topic: "fixed" });
  const catchingUp = demo.faults.hold("GET /messages", "answer");
  await device.restartWorker();
  await member.load(BUG);
  catchingUp.release();
  await device.advance();

  expect(await member.messages()).toMatchObject([{ id, conversation: { topic: "fixed" } }]);
});
