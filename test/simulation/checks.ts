// What must hold once the network has healed.
import { expect } from "vitest";
import { conversationOf, mentionFromFlags } from "../../sw/model/message.ts";
import { isSameNarrow, keyFromNarrow, termsFromNarrow } from "../../sw/model/narrow.ts";
import { rangeCovering } from "../../sw/model/ranges.ts";
import { coveredNarrows } from "../../sw/store/coverage.ts";
import type { Persona, World } from "./world.ts";

/** Before and after an upload, a message differs only in its file's address. */
const withoutUrl = (content: string) => content.replace(/\(.*\)$/, "");

export async function checkMessagesPostedOnce({ posted }: World, persona: Persona) {
  const intents = await persona.window.intents();
  expect(
    intents.filter(({ state }) => state !== "refused"),
    "intents left",
  ).toEqual([]);

  const own = posted.filter(
    ({ demo, senderId }) => demo === persona.demo && senderId === persona.userId,
  );
  const refused = intents
    .filter(({ action }) => action.kind === "send")
    .map(({ action }) => action);
  const texts = (messages) => messages.map(({ content }) => withoutUrl(content)).sort();
  expect(texts([...own, ...refused]), "posted or refused").toEqual(texts(persona.accepted));

  // Messages that a move took to another topic are in line with that topic's.
  const inPlace = persona.accepted.flatMap(({ content, conversation, isRequeued }) => {
    const copies = own.filter((message) => withoutUrl(message.content) === withoutUrl(content));
    const isUnique = persona.accepted.filter((other) => other.content === content).length === 1;
    return isUnique && !isRequeued
      ? copies.filter((copy) => isSameNarrow(copy.conversation, conversation))
      : [];
  });
  for (const { conversation } of inPlace) {
    const ids = inPlace
      .filter((message) => isSameNarrow(message.conversation, conversation))
      .map(({ id }) => id);
    expect(ids, `order in ${keyFromNarrow(conversation)}`).toEqual(ids.toSorted((a, b) => a - b));
  }
}

export async function checkOtherActionsDoneOnce({ demo, userId, window, once }: Persona) {
  const scheduled = [...demo.org.accounts.get(userId).scheduled.values()];
  const tasks = demo.org.messages.flatMap(({ submessages }) => submessages);
  const refused = (await window.intents()).filter(({ action }) => action.kind !== "reschedule");
  const all = [...scheduled, ...tasks]
    .map(({ content, deliverAt }) => `${content} ${deliverAt}`)
    .concat(refused.map(({ action }) => JSON.stringify(action)));
  for (const word of once)
    expect(
      all.filter((text) => text.includes(word)),
      word,
    ).toHaveLength(1);
}

export async function checkDrafts({ window, demo, userId, draftWords }: Persona) {
  const local = (await window.drafts()).map(({ content }) => content).join(" ");
  // Bulb shows one draft a conversation. Any more that the server has wait there.
  const remote = [...demo.org.accounts.get(userId).drafts.values()]
    .map(({ content }) => content)
    .join(" ");
  for (const word of draftWords) expect(`${local} ${remote}`, "drafts").toContain(word);
}

async function fetchAll({ elsewhere }: Persona, narrow) {
  const params = { anchor: "newest", num_before: 5000, num_after: 0, allow_empty_topic_name: true };
  return (await elsewhere.get("/messages", { ...params, narrow: termsFromNarrow(narrow) }))
    .messages;
}

const reactionsOf = ({ reactions }) =>
  reactions.map(({ user_id, emoji_code }) => `${user_id}:${emoji_code}`).sort();

export async function checkRanges({ trace }: World, persona: Persona) {
  const { window, userId } = persona;
  const narrows = await window.read((tx) => coveredNarrows(tx));
  const isEvicted = trace.some((line) => line.endsWith("fillStorage"));
  const { checked: checkedOfAll } = await window.coverage({ kind: "all" });
  if (!isEvicted)
    expect(checkedOfAll, "the combined feed after catching up").toEqual([[0, Infinity]]);

  // No events come for what the user received in a channel that they have since left.
  const channels = await window.read((tx) => tx.list("channels"));
  const isLeft = ({ conversation }) =>
    channels.some(
      ({ stream_id, isSubscribed }) => stream_id === conversation.channelId && !isSubscribed,
    );

  for (const narrow of [
    ...narrows,
    { kind: "directs" },
    { kind: "mentions" },
    { kind: "starred" },
  ]) {
    const { checked } = await window.coverage(narrow);
    if (checked.length === 0) continue;
    const isFeed = narrow.kind === "all";
    const stored = (await window.messages(narrow))
      .filter(({ id, isHistorical }) => rangeCovering(checked, id) && !(isFeed && isHistorical))
      .map((message) => ({
        id: message.id,
        conversation: message.conversation,
        html: message.html,
        mention: message.mention,
        reactions: reactionsOf(message),
        submessages: message.submessages.map(({ id }) => id),
      }));
    const actual = (await fetchAll(persona, narrow))
      .filter(
        ({ id, flags }) => rangeCovering(checked, id) && !(isFeed && flags.includes("historical")),
      )
      .map((message) => ({
        id: message.id,
        conversation: conversationOf(message, userId),
        html: message.content,
        mention: mentionFromFlags(message.flags),
        reactions: reactionsOf(message),
        submessages: message.submessages.map(({ id }) => id),
      }));
    expect(
      stored.filter((message) => !isLeft(message)),
      `${persona.tag}'s ${keyFromNarrow(narrow)} in ${JSON.stringify(checked)}`,
    ).toEqual(actual.filter((message) => !isLeft(message)));
  }
}

export async function checkUnreadsAndLists(persona: Persona) {
  const { window, elsewhere, userId } = persona;
  const channels = await window.read((tx) => tx.list("channels"));
  const open = channels.filter(({ isSubscribed, is_archived }) => isSubscribed && !is_archived);
  const { subscriptions } = await elsewhere.get("/users/me/subscriptions");
  const describe = ({ stream_id, is_muted }) => `${stream_id}:${is_muted}`;
  expect(open.map(describe).sort(), "subscriptions").toEqual(
    subscriptions
      .filter(({ is_archived }) => !is_archived)
      .map(describe)
      .sort(),
  );

  const counts = (conversation) =>
    conversation.kind === "direct" ||
    open.some(({ stream_id }) => stream_id === conversation.channelId);
  const received = await fetchAll(persona, { kind: "all" });
  const actual = received
    .filter((message) => !message.flags.includes("read") && counts(conversationOf(message, userId)))
    .map(
      (message) =>
        `${message.id} ${keyFromNarrow(conversationOf(message, userId))} ${!!mentionFromFlags(message.flags)}`,
    );
  const stored = (await window.read((tx) => tx.list("unreads")))
    .filter(({ conversation }) => counts(conversation))
    .flatMap(({ conversation, ids, mentionIds }) =>
      ids.map((id) => `${id} ${keyFromNarrow(conversation)} ${mentionIds.includes(id)}`),
    );
  expect(stored.sort(), `${persona.tag}'s unreads`).toEqual(actual.sort());

  const starred = (await fetchAll(persona, { kind: "starred" })).map(({ id }) => id);
  const visibleIds = (await window.messages()).map(({ id }) => id);
  const starredIds = await window.state("starredIds");
  // A star on a message that the user can no longer read shows nowhere, so it may linger.
  const shown = starredIds.filter((id) => starred.includes(id) || visibleIds.includes(id));
  expect(shown, `${persona.tag}'s stars`).toEqual(starred);
}

export async function checkAccountsApart({ personas, posted }: World, persona: Persona) {
  const other = personas.find((candidate) => candidate !== persona);
  const isOthers = (text) => new RegExp(`\\b${other.tag}_`).test(text);
  const owned = JSON.stringify([await persona.window.drafts(), await persona.window.intents()]);
  expect(isOthers(owned), `${persona.tag}'s drafts and outbox hold ${other.tag}'s text`).toBe(
    false,
  );

  for (const { id, senderId, timestamp } of await persona.window.messages()) {
    const original = persona.demo.org.messages.find((message) => message.id === id);
    if (original)
      expect([senderId, timestamp], `message ${id}`).toEqual([
        original.sender.id,
        original.timestamp,
      ]);
    const sent = posted.find((message) => message.demo === persona.demo && message.id === id);
    if (sent?.conversation.kind === "direct" && sent.senderId !== persona.userId) {
      expect(sent.conversation.userIds, `direct message ${id}`).toContain(persona.userId);
    }
  }
}
