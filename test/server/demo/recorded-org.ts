import { setPresence } from "../../../server/demo/actions/activity.ts";
import { addReaction } from "../../../server/demo/actions/reactions.ts";
import { postMessage, postNotice } from "../../../server/demo/actions/send.ts";
import { setVisibility } from "../../../server/demo/actions/user-topics.ts";
import { renderMarkdown } from "../../../server/demo/markdown/render.ts";
import { lanternIcon } from "../../../server/demo/media/pictures.ts";
import { addCustomEmoji, emojiByName } from "../../../server/demo/org/emoji.ts";
import { Flag, messageById } from "../../../server/demo/org/messages.ts";
import * as state from "../../../server/demo/org/org.ts";
import { type Org, Role, Visibility } from "../../../server/demo/org/types.ts";
import type { Clock } from "../../../sw/model/clock.ts";

export const ORIGIN = "https://chat.example.com";
export const START = 1_797_728_853_000;

export function person(org: Org, name: string) {
  return [...org.accounts.values()].find(({ email }) => email === `${name}@example.com`)!;
}

/** Posts to a channel and topic, or to people by name. */
export function post(org: Org, name: string, where: [number, string] | string, content: string) {
  const to =
    typeof where === "string"
      ? { channel: null, users: where.split(" ").map((each) => person(org, each)) }
      : { channel: org.channels.get(where[0])!, topic: where[1] };
  return postMessage(org, { sender: person(org, name), to, content, client: "Mozilla" });
}

/** The organization of the recordings, as it stood before the first of them. */
export function createRecordedOrg(clock: Clock, random: () => number): Org {
  const org = state.createOrg({ origin: ORIGIN, level: 371, clock, random });
  org.settings.description = "A made-up organization.";
  org.profileFields = [{ id: 1, name: "Favourite tea", type: 1 }];
  addPeople(org);
  addChannels(org);
  addMessages(org);
  return org;
}

function addPeople(org: Org) {
  const people = [
    ["Olive Marsh", { role: Role.owner }],
    ["Ada Quill"],
    ["Ben Okafor"],
    ["Cleo Varga"],
    ["Mo Tanaka", { role: Role.moderator }],
    ["Gus Pereira", { role: Role.guest }],
    ["Dora Finch", { isActive: false }],
    ["Rita Lund"],
    ["Kit Navarro"],
  ] as const;
  for (const [name, fields] of people) {
    const key = name.split(" ")[0]!.toLowerCase();
    const login = { email: `${key}@example.com`, password: `fake-password-${key}` };
    state.addAccount(org, { name, ...login, ...fields });
  }
  const ben = person(org, "ben");
  ben.status = { status_text: "In the workshop", ...emojiByName(org, "hammer") };
  setPresence(org, ben, state.now(org), state.now(org));
  person(org, "ada").alertWords = ["paraffin"];
  org.lastIds.group = 44;
  const members = new Set([9, 11]);
  state.addGroup(org, {
    name: "reviewers",
    description: "People who review",
    members,
    creatorId: 8,
  });
  for (const [name, file] of [
    ["lantern_glow", "a31d5001.png"],
    ["blinky", "b4b63354.gif"],
  ]) {
    const emoji = addCustomEmoji(org, name!, person(org, "olive"), lanternIcon);
    emoji.source_url = `/user_avatars/2/emoji/images/${file}`;
    org.publicFiles.set(emoji.source_url, lanternIcon);
  }
  org.customEmoji[1]!.still_url = "/user_avatars/2/emoji/images/still/b4b63354.png";
}

function addChannels(org: Org) {
  for (const name of ["Zulip", "sandbox", "general"]) {
    state.addSubscribers(
      org,
      state.addChannel(org, { name, isDefault: true }),
      [8, 9, 10, 11, 12, 13, 15, 16],
    );
  }
  org.lastIds.channel = 6;
  org.lastIds.message = 22;
  const channels = [
    ["design", "Sketches and **reviews**", [8, 9, 10, 11, 12, 13]],
    ["engineering", "Building the lanterns", [8, 9, 10, 11, 12]],
    ["announce", "Administrators post here", [8, 9, 10, 11, 12], { canSend: 11 }],
    ["leads", "Private; Ada is not in it", [8, 10, 12], { isPrivate: true, sharesHistory: true }],
    ["garden", "Public; Ada is not subscribed", [8, 10]],
    ["book club", "Private, with protected history", [8, 9, 10], { isPrivate: true }],
  ] as const;
  for (const [name, description, subscribers, fields] of channels) {
    const renderedDescription = renderMarkdown(org, description).html;
    const channel = state.addChannel(org, {
      name,
      description,
      renderedDescription,
      creatorId: 8,
      ...fields,
    });
    state.addSubscribers(org, channel, subscribers);
    const access = channel.isPrivate ? "Private, shared history" : "Public";
    const notice = `**${access}** channel created by @_**Olive Marsh**. **Description:**\n> ${description}`;
    postNotice(org, { channel, topic: "channel events" }, notice, () => true);
  }
}

function addMessages(org: Org) {
  const wick: [number, string] = [8, "wick length"];
  post(org, "ben", wick, "The short wick burns for two hours.");
  post(org, "cleo", wick, "And the long wick?");
  post(org, "ben", wick, "Closer to five, but it smokes.");
  post(org, "cleo", wick, "Trimming helps with the smoke.");
  post(org, "ben", wick, "I will test braided wicks tomorrow.");
  post(org, "cleo", wick, "Bring the copper lantern & the <small> one.");
  post(org, "ben", [7, "paper colours"], "@**Ada Quill** which paper do you prefer?");
  post(org, "cleo", [7, "handles"], "Bamboo handles arrived: https://example.org/bamboo");
  post(org, "cleo", [7, "✔ hinge squeak"], "Oil fixed it.");
  post(org, "ben", [7, ""], "A message with no topic.");
  post(org, "ben", [11, "tomatoes"], "The lantern by the tomatoes is out.");
  post(org, "ben", [10, "budget"], "Copper is dearer this year.");
  post(org, "ben", "ada", "Lunch at noon?");
  post(org, "ada", "ben", "Noon works.");
  post(org, "cleo", "ada ben", "Room for a third?");
  post(org, "ada", "ada", "Note to self: buy matches.");

  const ada = person(org, "ada");
  ada.flags
    .set(29, Flag.read)
    .set(30, Flag.read | Flag.starred)
    .set(31, Flag.read);
  addReaction(org, person(org, "cleo"), messageById(org, 29)!, emojiByName(org, "fire"));
  const channel = org.channels.get(7)!;
  for (const topic of ["handles", "paper colours"]) {
    setVisibility(org, ada, { channel, topic }, Visibility.followed);
  }
  setVisibility(
    org,
    person(org, "ben"),
    { channel: org.channels.get(8)!, topic: "wick length" },
    Visibility.followed,
  );
}
