// The state of one simulated run: a device, its accounts, and a ledger of what the user did.
import { pick } from "../../server/demo/random.ts";
import { directNarrow, topicNarrow } from "../../sw/model/narrow.ts";
import { LOGINS, type TestDemo } from "../support/demo.ts";
import { Device, FEATURE_LEVELS, type TestWindow } from "../support/engine.ts";

/** Public and subscribed at first, public and not subscribed, and private. */
export const CHANNELS = { general: 1, design: 7, garden: 8, leads: 9 };
const TOPICS = ["lunch", "bug", "✔ bug", "plans"];

export interface Persona {
  /** Starts all that this account writes, so that text in the wrong account stands out. */
  tag: string;
  userId: number;
  demo: TestDemo;
  window: TestWindow;
  /** The same user on another device. */
  elsewhere: TestDemo["member"];
  /** The messages that were stored for sending, and not taken back, in order. */
  accepted: { id: string; content: string; conversation: object; isRequeued?: boolean }[];
  /** Other things that must happen exactly once, by the text that marks them. */
  once: string[];
  /** Words typed into drafts, and neither sent nor deleted. */
  draftWords: Set<string>;
}

export async function createWorld(seed: number) {
  const device = new Device({ seed });
  const { random } = device;
  const choose = <Item>(items: readonly Item[]) => pick(random, items);
  /** Every message that a server ever accepted, as it was sent. */
  const posted = [];

  async function addServer() {
    const demo = device.addDemo({ featureLevel: choose(FEATURE_LEVELS) });
    const create = (name, options) =>
      demo.admin.post("/users/me/subscriptions", { subscriptions: [{ name }], ...options });
    await create("garden");
    await create("leads", { invite_only: true, history_public_to_subscribers: true });
    demo.org.watcher = {
      onRegister() {},
      onSend: ({ id, sender, content, channel, topic, participants }) =>
        posted.push({
          demo,
          id,
          senderId: sender.id,
          content,
          conversation: channel
            ? topicNarrow(channel.id, topic)
            : directNarrow(
                participants.map((user) => user.id),
                sender.id,
              ),
        }),
    };
    await demo.admin.send(CHANNELS.design, "plans", "/todo Chores\nSweep");
    for (const topic of TOPICS)
      await demo.admin.send(choose(Object.values(CHANNELS)), topic, "old");
    return demo;
  }

  async function addPersona(tag: string, demo: TestDemo, login): Promise<Persona> {
    const window = await device.logIn(demo, login);
    const elsewhere = demo.as(login);
    return {
      tag,
      userId: login.id,
      demo,
      window,
      elsewhere,
      accepted: [],
      once: [],
      draftWords: new Set(),
    };
  }

  // The second account shares either its server, or its user and message ids, with the first.
  const first = await addPersona("a", await addServer(), LOGINS.member);
  const second =
    random() < 0.5
      ? await addPersona("b", first.demo, LOGINS.colleague)
      : await addPersona("b", await addServer(), LOGINS.member);

  let count = 0;
  return {
    device,
    random,
    choose,
    posted,
    personas: [first, second],
    /** What happened, for the report of a failure. */
    trace: [] as string[],
    word: (tag: string) => `${tag}_${++count}_`,
    topic: () =>
      topicNarrow(
        random() < 0.6 ? CHANNELS.design : choose(Object.values(CHANNELS)),
        choose(TOPICS),
      ),
    /** Picks by weight from `[weight, step]` pairs, and gives the step's name and the step. */
    chooseStep<Step>(steps: Record<string, [number, Step]>): [string, Step] {
      const entries = Object.entries(steps);
      const [name, [, step]] = choose(entries.flatMap((entry) => Array(entry[1][0]).fill(entry)));
      return [name, step];
    },
  };
}

export type World = Awaited<ReturnType<typeof createWorld>>;
export type Steps = Record<
  string,
  [weight: number, step: (world: World, persona: Persona) => unknown]
>;
