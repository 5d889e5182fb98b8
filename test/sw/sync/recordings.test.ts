// Feeds what a real server said to the client's own parsers and sync, by way of msw.
import { readFileSync } from "node:fs";
import { http, HttpResponse } from "msw";
import { setupServer } from "msw/node";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { parseEvent } from "../../../sw/api/events.ts";
import { getMessage, getMessages } from "../../../sw/api/messages.ts";
import { registerQueue } from "../../../sw/api/register.ts";
import { systemClock } from "../../../sw/model/clock.ts";
import { directNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { getUser } from "../../../sw/store/users.ts";
import { commitEvents } from "../../../sw/sync/apply-events.ts";
import { register } from "../../../sw/sync/register.ts";
import { Device, openWindow } from "../../support/engine.ts";

const SERVER = "https://chat.example.com";

function fixture(name) {
  const text = readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const POLLS = fixture("polls.jsonl");

let answer;
const server = setupServer(
  http.all(`${SERVER}/*`, () => HttpResponse.json({ result: "success", ...answer })),
);
beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterAll(() => server.close());
const connection = { server: SERVER, fetch: (url, init) => fetch(url, init), clock: systemClock };

/** Ada's store after the recorded register, with a way to play a recording up to one of its steps. */
async function startRecorded(name?) {
  const device = new Device();
  device.fetch = connection.fetch;
  onTestFinished(() => device.close());
  const account = {
    id: "ada",
    server: SERVER,
    email: "ada@example.com",
    apiKey: "key",
    userId: 9,
    addedAt: 0,
  };
  await device.engine.device.write((tx) => tx.put("accounts", "ada", account));
  const session = await device.engine.session("ada");
  answer = fixture("register.json")[0];
  await register(session, undefined);
  const waiting = POLLS.filter(({ recording }) => recording === name);
  const ada = openWindow(device, "ada");
  return {
    ...ada,
    channel: (id) => ada.read((tx) => tx.get("channels", id)),
    user: (id) => ada.read((tx) => getUser(tx, id)),
    async playTo(last = Infinity) {
      while (waiting[0]?.step <= last)
        await commitEvents(session, waiting.shift().events.map(parseEvent), 0);
    },
  };
}

test("every recorded event is understood, but for the kinds that Bulb has no use for", () => {
  const passedOver = [...POLLS.flatMap(({ events }) => events), ...fixture("other-events.jsonl")]
    // The singular form goes only to clients that do not declare bulk_message_deletion.
    .filter(
      (event) =>
        parseEvent(event).type === "unknown" &&
        !(event.type === "delete_message" && event.message_id),
    );
  expect([...new Set(passedOver.map(({ type }) => type))].sort()).toEqual([
    "alert_words",
    "attachment",
    "heartbeat",
    "muted_topics",
    "saved_snippets",
    "typing_edit_message",
  ]);
});

test("every recorded register, page and message is understood", async () => {
  const routes = [
    [/^POST .*register$/, () => registerQueue(connection)],
    [/^GET .*messages$/, () => getMessages(connection, {})],
    [/^GET .*messages\/\d+$/, () => getMessage(connection, 1)],
  ];
  for (const { request, body } of fixture("answers.jsonl")) {
    answer = body;
    const parsed = await routes.find(([pattern]) => pattern.test(request))[1]();
    expect(parsed.messages?.length).toBe(body.messages?.length);
    expect(parsed.message?.id).toBe(body.message?.id);
    expect(parsed.queue_id).toBe(body.queue_id);
  }
});

test("one odd entry in a list or a table does not spoil a register", async () => {
  const [recorded] = fixture("register.json");
  answer = {
    ...recorded,
    realm_users: [...recorded.realm_users, { user_id: "odd" }],
    realm_emoji: { ...recorded.realm_emoji, 99: null },
    user_status: { ...recorded.user_status, 99: { status_text: 7 } },
  };
  const { realm_users, realm_emoji, user_status } = await registerQueue(connection);
  expect([realm_users.length, realm_emoji.length, user_status.size]).toEqual([8, 2, 1]);
});

test("the register fills the store", async () => {
  const ada = await startRecorded();
  expect(await ada.unreadIds()).toEqual([32, 33, 34, 35, 36, 37, 38, 41, 43]);
  expect(await ada.read((tx) => tx.get("unreads", "topic:7:paper colours"))).toMatchObject({
    mentionIds: [35],
  });
  expect(await ada.read((tx) => tx.get("unreads", "direct:10,11"))).toMatchObject({ ids: [43] });
  expect(await ada.state("realm")).toMatchObject({
    name: "Lantern Works",
    mandatory_topics: false,
    max_topic_length: 60,
    can_resolve_topics_group: 15,
  });
  expect(await ada.state("starredIds")).toEqual([30]);
  expect(await ada.channel(11)).toMatchObject({ name: "garden", isSubscribed: false });
  expect(await ada.user(10)).toMatchObject({ status: { status_text: "In the workshop" } });
  expect(await ada.user(14)).toMatchObject({ is_active: false });
});

test("merged flag events leave a doubt to be fetched", async () => {
  const ada = await startRecorded("events-flag-merging");
  await ada.playTo();
  expect(await ada.state("doubts")).toEqual([51, 53]);
});

test("mandatory topics and other settings follow their events", async () => {
  const ada = await startRecorded("send-mandatory-topics");
  await ada.playTo(2);
  expect((await ada.state("realm")).mandatory_topics).toBe(true);
  await ada.playTo();
  expect(await ada.state("realm")).toMatchObject({
    mandatory_topics: false,
    message_content_edit_limit_seconds: 1200,
  });
});

test("edits change the text and the mention", async () => {
  const ada = await startRecorded("edit-content");
  await ada.playTo(6);
  expect(await ada.messages({ kind: "mentions" })).toMatchObject([
    { id: 93, raw: "Third draft, @**Ada Quill**." },
  ]);
  await ada.playTo();
  expect(await ada.messages({ kind: "mentions" })).toEqual([]);
  expect(await ada.messages(topicNarrow(8, "edits 2"))).toMatchObject([
    { html: "<p>Final.</p>", isMeMessage: false },
  ]);
  expect(await ada.messages(directNarrow([10], 9))).toMatchObject([{ html: "<p>Typo.</p>" }]);
});

test("moves within a channel take messages, unreads and the follow along", async () => {
  const ada = await startRecorded("move-topic");
  await ada.playTo(12);
  expect((await ada.state("visibilities")).get("topic:8:frosted glass")).toBe(3);
  await ada.playTo();
  expect((await ada.messages(topicNarrow(8, "frosted glass"))).map(({ id }) => id)).toEqual([
    95, 96, 99, 101, 102,
  ]);
  expect((await ada.read((tx) => tx.get("unreads", "topic:8:glass later"))).ids).toEqual([
    97, 98, 100,
  ]);
  expect(
    (await ada.read((tx) => tx.keys("conversations"))).filter((key) => key.includes("glass")),
  ).toEqual(["topic:8:frosted glass", "topic:8:glass later"]);
});

test("a move to another channel keeps the topic, and one out of sight deletes", async () => {
  const ada = await startRecorded("move-across-channels");
  await ada.playTo(5);
  expect(await ada.messages(topicNarrow(7, "frames"))).toHaveLength(2);
  await ada.playTo(9);
  expect(await ada.messages()).toEqual([]);
});

test("a move to a channel that Ada is not in clears its unreads, with no event to say so", async () => {
  const ada = await startRecorded("move-unread-out-of-subscriptions");
  await ada.playTo(3);
  expect(await ada.unreadIds()).toContain(266);
  await ada.playTo();
  expect(await ada.unreadIds()).not.toContain(266);
  expect(await ada.messages(topicNarrow(11, "compost"))).toMatchObject([
    { isHistorical: true },
    { isHistorical: true },
  ]);
});

test("reading, unreading and reading everything", async () => {
  const ada = await startRecorded("flags");
  await ada.playTo(14);
  expect(await ada.read((tx) => tx.get("unreads", "direct:10"))).toMatchObject({
    ids: [41, 122],
    mentionIds: [122],
  });
  await ada.playTo();
  expect(await ada.unreadIds()).toEqual([]);
});

test("a status event changes only the parts that it holds", async () => {
  const ada = await startRecorded("user-status");
  await ada.playTo(4);
  expect((await ada.user(11)).status).toMatchObject({
    status_text: "Back soon",
    emoji_name: "bike",
  });
});

test("subscriptions come, change and go", async () => {
  const ada = await startRecorded("subscriptions");
  await ada.playTo(14);
  expect(await ada.channel(11)).toMatchObject({
    isSubscribed: true,
    color: "#33aa77",
    pin_to_top: true,
    is_muted: true,
  });
  await ada.playTo(31);
  expect([(await ada.channel(11)).isSubscribed, (await ada.channel(10)).isSubscribed]).toEqual([
    false,
    true,
  ]);
  await ada.playTo();
  expect(await ada.channel(10)).toBeUndefined();
});

test("archiving arrives as a deletion, and keeps the channel and its history", async () => {
  const ada = await startRecorded("channel-changes");
  await ada.playTo();
  expect(await ada.channel(14)).toMatchObject({
    name: "autumn festival",
    rendered_description: "<p>Plans for <em>October</em></p>",
    is_archived: true,
  });
  expect(await ada.messages(topicNarrow(14, "stalls"))).toHaveLength(1);
});

test("people are added and changed", async () => {
  const ada = await startRecorded("realm-users");
  await ada.playTo();
  expect(await ada.user(18)).toMatchObject({
    full_name: "Nell Brandt-Oyelaran",
    role: 300,
    profile_data: { 1: { value: "Smoky *oolong*" } },
  });
  expect((await ada.user(11)).email).toBe("user11@chat.example.com");
  expect((await ada.user(11)).delivery_email).toBeUndefined();
});

test("groups and the permissions that name them change", async () => {
  const ada = await startRecorded("user-groups");
  await ada.playTo(13);
  expect((await ada.state("groups")).at(-1)).toMatchObject({
    name: "criers",
    members: [10],
    direct_subgroup_ids: [45],
  });
  await ada.playTo();
  expect((await ada.channel(9)).can_send_message_group).toEqual({
    direct_members: [11],
    direct_subgroups: [11],
  });
});

test("a thumbnail that arrives late is no edit", async () => {
  const ada = await startRecorded("uploads");
  await ada.playTo();
  const message = await ada.read((tx) => tx.get("messages", 156));
  expect(message.html).toContain("/thumbnail/");
  expect(message.editedAt).toBeUndefined();
});
