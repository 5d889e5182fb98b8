// What the user does on the device. Each step goes through the store, as a window's would.
import { LEVEL } from "../../sw/api/levels.ts";
import { placeholderUrl } from "../../sw/model/attachments.ts";
import { HOUR, SECOND } from "../../sw/model/clock.ts";
import { isKind } from "../../sw/model/intents.ts";
import { channelNarrow, directNarrow, keyFromNarrow } from "../../sw/model/narrow.ts";
import { overlayMessage } from "../../sw/model/overlay.ts";
import { mergeIntoDraft } from "../../sw/store/drafts.ts";
import { enqueue } from "../../sw/store/intents.ts";
import { discardIntent, retryIntent } from "../../sw/store/revise-intents.ts";
import { CHANNELS, type Persona, type Steps, type World } from "./world.ts";

const EMOJI = { emoji_name: "tada", emoji_code: "1f389", reaction_type: "unicode_emoji" };

function conversation(world: World, { userId }: Persona) {
  return world.random() < 0.3
    ? directNarrow([world.choose([8, 11, userId])], userId)
    : world.topic();
}

/** Makes a step that acts on one of the messages on screen, if there is one that suits. */
function onMessage(toAction, suits?) {
  return async (world: World, persona: Persona) => {
    const intents = await persona.window.intents();
    const shown = (await persona.window.messages())
      .flatMap((message) => overlayMessage(message, intents, persona.userId) ?? [])
      .filter((message) => suits?.(message, persona) ?? true);
    if (shown.length === 0) return;
    const message = world.choose(shown.slice(-8));
    const target = { messageId: message.id, conversation: message.conversation };
    const { once, ...action } = toAction(target, world, persona, message);
    await persona.window.act(action);
    if (once) persona.once.push(once);
  };
}

const isOwn = (message, { userId }) => message.senderId === userId && message.raw !== undefined;
const later = ({ device }: World) => Math.round((device.clock.now() + 24 * HOUR) / SECOND);

async function send(persona: Persona, to, content: string) {
  const stamp = persona.window.stamp();
  await persona.window.write((tx) =>
    enqueue(tx, { kind: "send", conversation: to, content }, stamp),
  );
  persona.accepted.push({ id: stamp.id, content, conversation: to });
}

async function unsent(world: World, { window }: Persona) {
  const sends = (await window.intents()).filter((intent) => isKind(intent, "send"));
  return sends.length > 0 ? world.choose(sends) : undefined;
}

export const USER_STEPS: Steps = {
  send: [
    10,
    (world, persona) => send(persona, conversation(world, persona), world.word(persona.tag)),
  ],
  sendSameText: [4, (world, persona) => send(persona, world.topic(), `${persona.tag}_ok`)],
  attachAndSend: [
    1,
    async (world, persona) => {
      const id = world.word("file");
      const file = { id, name: "notes.txt", blob: new Blob([id]), addedAt: 0 };
      const content = `${world.word(persona.tag)} [notes.txt](${placeholderUrl(id)})`;
      await persona.window.write((tx) => tx.put("files", id, file));
      await persona.window.act({ kind: "upload", fileId: id });
      await send(persona, conversation(world, persona), content);
    },
  ],
  takeBack: [
    1,
    async (world, persona) => {
      const intent = await unsent(world, persona);
      if (!intent || !(await persona.window.write((tx) => discardIntent(tx, intent.id)))) return;
      persona.accepted = persona.accepted.filter(({ id }) => id !== intent.id);
    },
  ],
  amendAndRetry: [
    2,
    async (world, persona) => {
      const { window } = persona;
      const intent = await unsent(world, persona);
      const action = intent && { ...intent.action, content: world.word(persona.tag) };
      if (!action) return;
      const stamp = window.stamp();
      if (!(await window.write((tx) => retryIntent(tx, intent.id, stamp, action)))) return;
      const entry = persona.accepted.find(({ id }) => id === intent.id);
      Object.assign(entry, { id: stamp.id, content: action.content, isRequeued: true });
    },
  ],

  type: [
    5,
    async (world, persona) => {
      const to = conversation(world, persona);
      const word = world.word(persona.tag);
      await persona.window.write((tx) =>
        mergeIntoDraft(tx, { narrow: to, topic: "", content: word, savedAt: 0 }),
      );
      persona.draftWords.add(word);
    },
  ],
  sendDraft: [
    2,
    async (world, persona) => {
      const { window } = persona;
      const stamp = window.stamp();
      const draft = await window.write(async (tx) => {
        const [first] = await tx.list("drafts");
        if (!first) return undefined;
        tx.delete("drafts", keyFromNarrow(first.narrow));
        await enqueue(
          tx,
          { kind: "send", conversation: first.narrow, content: first.content },
          stamp,
        );
        return first;
      });
      if (!draft) return;
      persona.accepted.push({ id: stamp.id, content: draft.content, conversation: draft.narrow });
      for (const word of draft.content.split(/\s+/)) persona.draftWords.delete(word);
    },
  ],

  edit: [
    2,
    onMessage(
      (target, world, _persona, { raw }) => ({
        kind: "edit",
        ...target,
        base: raw,
        content: world.word("edited"),
      }),
      isOwn,
    ),
  ],
  delete: [1, onMessage((target) => ({ kind: "delete", ...target }), isOwn)],
  move: [
    2,
    onMessage(
      (target, world) => ({
        kind: "move",
        ...target,
        to: world.topic(),
        mode: world.choose(["change_one", "change_later", "change_all"]),
        notifyOld: false,
        notifyNew: world.random() < 0.3,
      }),
      (message) => message.conversation.kind === "topic",
    ),
  ],
  react: [
    2,
    onMessage((target, world) => ({
      kind: "react",
      ...target,
      emoji: EMOJI,
      isOn: world.random() < 0.6,
    })),
  ],
  star: [
    2,
    onMessage(({ messageId }, world) => ({ kind: "star", messageId, isOn: world.random() < 0.6 })),
  ],
  read: [4, onMessage(({ messageId }) => ({ kind: "read", messageIds: [messageId] }))],
  unread: [
    2,
    onMessage(({ messageId: id, conversation }, world, _persona, { mention }) => ({
      kind: "unread",
      messages: [{ id, conversation, isMention: !!mention }],
      rest: world.random() < 0.3 ? { narrow: conversation, fromId: id } : undefined,
    })),
  ],
  addTask: [
    2,
    onMessage(
      (target, world, { tag }) => {
        const task = world.word(tag);
        const content = JSON.stringify({
          type: "new_task",
          key: 2,
          task,
          desc: "",
          completed: false,
        });
        return { kind: "submessage", ...target, content, once: task };
      },
      (message) => message.submessages.length > 0,
    ),
  ],
  remind: [
    1,
    onMessage(
      ({ messageId }, world, { tag }) => {
        // A reminder has no text of the user's, so a time that no other has marks it.
        const deliverAt = later(world) + (Number(world.word(tag).split("_")[1]) * HOUR) / SECOND;
        return { kind: "remind", messageId, deliverAt, once: String(deliverAt) };
      },
      (_message, { demo }) => demo.org.level >= LEVEL.reminders,
    ),
  ],
  schedule: [
    1,
    async (world, persona) => {
      const content = world.word(persona.tag);
      await persona.window.act({
        kind: "schedule",
        conversation: conversation(world, persona),
        content,
        deliverAt: later(world),
      });
      persona.once.push(content);
    },
  ],
  changeScheduled: [
    1,
    async (world, persona) => {
      const [scheduled] = (await persona.window.state("scheduled")) ?? [];
      const [reminder] = (await persona.window.state("reminders")) ?? [];
      const { scheduled_message_id: scheduledId, content } = scheduled ?? reminder ?? {};
      if (content === undefined) return;
      const isKept = scheduled && world.random() < 0.5;
      if (isKept) {
        await persona.window.act({
          kind: "reschedule",
          scheduledId,
          conversation: world.topic(),
          content,
          deliverAt: later(world),
        });
        return;
      }
      await persona.window.act(
        scheduled
          ? { kind: "unschedule", scheduledId }
          : { kind: "unremind", reminderId: reminder.reminder_id },
      );
      const marks = scheduled ? content : String(reminder.scheduled_delivery_timestamp);
      persona.once = persona.once.filter((word) => !marks.includes(word));
    },
  ],
  changeSetting: [
    4,
    (world, { window, tag }) => {
      const isOn = world.random() < 0.5;
      const channelId = world.choose([CHANNELS.design, CHANNELS.garden]);
      return window.act(
        world.choose([
          { kind: "visibility", conversation: world.topic(), policy: world.choose([0, 1, 2, 3]) },
          { kind: "subscription", channelId, isOn },
          { kind: "channelSettings", channelId, settings: { is_muted: isOn } },
          { kind: "muteUser", userId: 11, isOn },
          { kind: "settings", settings: { enter_sends: isOn } },
          { kind: "status", status: { status_text: world.word("status") } },
          { kind: "createChannel", name: world.word(tag), description: "", isPrivate: isOn },
        ]),
      );
    },
  ],

  /** It does not wait: a view's fetch races with all that follows. */
  openView: [
    6,
    (world, persona) => {
      const narrow = world.choose([
        conversation(world, persona),
        conversation(world, persona),
        channelNarrow(world.topic().channelId),
        { kind: world.choose(["all", "directs", "mentions", "starred"]) },
      ]);
      const anchor =
        world.random() < 0.5
          ? "newest"
          : Math.ceil(world.random() * persona.demo.org.lastIds.message);
      const page = {
        anchor,
        before: world.choose([2, 50]),
        after: anchor === "newest" ? 0 : world.choose([0, 2, 50]),
      };
      persona.window.load(narrow, page).catch(() => undefined);
    },
  ],
};
