import { MINUTE, SECOND } from "../../../sw/model/clock.ts";
import { reportPresence, sendTyping } from "../actions/activity.ts";
import { deleteMessages } from "../actions/delete.ts";
import { addReaction } from "../actions/reactions.ts";
import { sendMessage } from "../actions/send.ts";
import { ApiError } from "../http/errors.ts";
import { canReadMessage } from "../org/access.ts";
import { emojiByName } from "../org/emoji.ts";
import { liveQueues } from "../org/event-queue.ts";
import { messageById } from "../org/messages.ts";
import { later } from "../org/org.ts";
import type { Account, Destination, Message, Org } from "../org/types.ts";
import { cycle, pick } from "../random.ts";
import { LIVE_TALK, REACTIONS, REPLIES } from "./live-talk.ts";
import { destinationOf, seedStill } from "./still.ts";
import type { Team } from "./team.ts";

const TYPING_TIME = 2.5 * SECOND;

/** Older chatter is deleted, so that a demo can run for weeks. */
export const MAX_CHATTER = 500;

export function seedLively(org: Org): void {
  org.watcher = new Chatter(org, seedStill(org));
}

/** Made-up colleagues who talk, react and answer for as long as a client is listening. */
class Chatter {
  readonly #org: Org;
  readonly #cast: Account[];
  readonly #script: { sender: Account; to: Destination; content: string }[];
  readonly #said: Message[] = [];
  #position = 0;
  #cancelNextTurn: (() => void) | undefined;

  constructor(org: Org, team: Team) {
    const { people } = team;
    const { priya, jonas, sofia, kenji, amara, lucas, noor } = people;
    this.#org = org;
    this.#cast = [priya, jonas, sofia, kenji, amara, lucas, noor];
    this.#script = LIVE_TALK.flatMap((place) =>
      place.lines.flatMap(([speaker, content]) =>
        speaker === "bot"
          ? []
          : { sender: people[speaker], to: destinationOf(org, team, place), content },
      ),
    );
  }

  onRegister(): void {
    this.#planTurn(SECOND);
  }

  onSend(message: Message): void {
    const { random } = this.#org;
    const { channel, topic, participants, sender } = message;
    const listeners = this.#listeners(message);
    if (this.#cast.some((person) => person === sender) || listeners.length === 0) return;
    if (channel && random() < 0.5) {
      this.#reactSoon(message);
      return;
    }
    const to = channel ? { channel, topic } : { channel, users: [...participants] };
    later(this.#org, 2 * SECOND, () =>
      this.#say(pick(random, listeners), to, pick(random, REPLIES)),
    );
  }

  #planTurn(wait: number): void {
    const org = this.#org;
    this.#cancelNextTurn?.();
    this.#cancelNextTurn = later(org, wait, () => {
      this.#planTurn((12 + org.random() * 18) * SECOND);
      if (!liveQueues(org).some(({ idleTime }) => idleTime < MINUTE)) return;
      for (const person of this.#cast) reportPresence(org, person, "active");
      const { sender, to, content } = cycle(this.#script, this.#position++);
      this.#say(sender, to, content);
    });
  }

  #say(sender: Account, to: Destination, content: string): void {
    const org = this.#org;
    if (!sender.isActive) return;
    sendTyping(org, sender, to, "start");
    this.#attempt(TYPING_TIME, () => {
      sendTyping(org, sender, to, "stop");
      const { message } = sendMessage(org, { sender, to, content });
      if (org.random() < 0.35) this.#reactSoon(message);
      this.#said.push(message);
      const expired = this.#said.splice(0, this.#said.length - MAX_CHATTER);
      deleteMessages(
        org,
        expired.filter(({ id }) => messageById(org, id)),
      );
    });
  }

  #reactSoon(message: Message): void {
    const org = this.#org;
    this.#attempt(4 * SECOND, () => {
      const listeners = this.#listeners(message);
      if (listeners.length === 0) return;
      const emoji = emojiByName(org, pick(org.random, REACTIONS));
      addReaction(org, pick(org.random, listeners), message, emoji);
    });
  }

  #listeners(message: Message): Account[] {
    return this.#cast.filter(
      (person) =>
        person !== message.sender &&
        person.flags.has(message.id) &&
        canReadMessage(person, message),
    );
  }

  /** A visitor may have archived the channel or changed its rules. Then the line goes unsaid. */
  #attempt(wait: number, action: () => void): void {
    later(this.#org, wait, () => {
      try {
        action();
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
      }
    });
  }
}
