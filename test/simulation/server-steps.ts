// What other people do, and what the user does on another device. The server may refuse any of it.
import { OTHER_PEOPLE } from "../support/demo.ts";
import { CHANNELS, type Persona, type Steps, type World } from "./world.ts";

/** Makes a step that acts on one of the server's latest messages, if there is one that suits. */
function onMessage(act, suits?) {
  return (world: World, persona: Persona) => {
    const messages = persona.demo.org.messages.filter((message) => suits?.(message) ?? true);
    return messages.length > 0 && act(world.choose(messages.slice(-12)), world, persona);
  };
}

/** One that is deleted before Bulb can look for it is past the guarantee, so the user's are spared. */
const isAdmins = ({ sender, submessages }) => sender.id === 8 && submessages.length === 0;
const text = (world: World, { demo, userId }: Persona) =>
  world.word("other") + (world.random() < 0.25 ? ` @**${demo.org.users.get(userId).name}**` : "");

export const SERVER_STEPS: Steps = {
  post: [
    10,
    (world, persona) => {
      const { channelId, topic } = world.topic();
      return persona.demo.admin.call("POST", "/messages", {
        type: "stream",
        to: channelId,
        topic,
        content: text(world, persona),
      });
    },
  ],
  postDirect: [
    3,
    (world, persona) => {
      const sender =
        world.random() < 0.5 ? persona.demo.admin : persona.demo.as(OTHER_PEOPLE.priya);
      return sender.sendDirect(
        world.choose([[persona.userId], [persona.userId, 12]]),
        text(world, persona),
      );
    },
  ],
  edit: [
    4,
    onMessage(
      ({ id }, world, persona) =>
        persona.demo.admin.call("PATCH", `/messages/${id}`, { content: text(world, persona) }),
      isAdmins,
    ),
  ],
  delete: [
    3,
    onMessage(({ id }, _world, { demo }) => demo.admin.call("DELETE", `/messages/${id}`), isAdmins),
  ],
  move: [
    5,
    onMessage(
      ({ id, channel, topic: from }, world, { demo }) => {
        const { channelId, topic } = world.topic();
        const mode = world.choose(["change_one", "change_later", "change_all", "change_all"]);
        // The same goes for one that is moved to where the user cannot look.
        const isShared = demo.org.messages.some(
          (other) => other.channel === channel && other.topic === from && other.sender.id !== 8,
        );
        if (channelId === CHANNELS.leads && isShared) return undefined;
        return demo.admin.call("PATCH", `/messages/${id}`, {
          stream_id: channelId === channel.id ? undefined : channelId,
          topic,
          propagate_mode: mode,
          send_notification_to_new_thread: world.random() < 0.3,
        });
      },
      ({ channel }) => channel !== null,
    ),
  ],
  react: [
    3,
    onMessage(({ id }, world, { demo }) =>
      demo.admin.call(world.choose(["POST", "POST", "DELETE"]), `/messages/${id}/reactions`, {
        emoji_name: "tada",
      }),
    ),
  ],
  flagElsewhere: [
    8,
    async (world, persona) => {
      const flag = world.choose(["read", "read", "starred"]);
      const flip = onMessage(({ id }) =>
        persona.elsewhere.call("POST", "/messages/flags", {
          messages: [id],
          flag,
          op: world.choose(["add", "remove"]),
        }),
      );
      // Several in a row, so that they wait in the queue together and are merged.
      for (let times = world.choose([1, 4]); times > 0; times--) await flip(world, persona);
    },
  ],
  readAllElsewhere: [
    1,
    (world, { elsewhere }) => world.random() < 0.4 && elsewhere.call("POST", "/mark_all_as_read"),
  ],
  draftElsewhere: [
    1,
    async (world, persona) => {
      const content = world.word(persona.tag);
      const { topic } = world.topic();
      const { result } = await persona.elsewhere.call("POST", "/drafts", {
        drafts: [{ type: "stream", to: [CHANNELS.general], topic, content }],
      });
      if (result === "success") persona.draftWords.add(content);
    },
  ],
  changeAccess: [
    3,
    (world, { demo, userId }) => {
      const name = world.choose(["leads", "leads", "garden", "design"]);
      return world.random() < 0.6
        ? demo.admin.call("POST", "/users/me/subscriptions", {
            subscriptions: [{ name }],
            principals: [userId],
          })
        : demo.admin.call("DELETE", "/users/me/subscriptions", {
            subscriptions: [name],
            principals: [userId],
          });
    },
  ],
  archive: [
    1,
    (world, { demo }) =>
      world.random() < 0.2 && demo.admin.call("DELETE", `/streams/${CHANNELS.general}`),
  ],
};
