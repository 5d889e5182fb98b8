import { signal } from "@preact/signals";
import type { RefObject } from "preact";
import {
  channelIdOf,
  isSameNarrow,
  topicNarrow,
  type Conversation,
} from "../../sw/model/narrow.ts";
import { CHANNEL_WILDCARDS } from "../../sw/model/text.ts";
import { checkContent, checkTopic, topicPolicy } from "../../sw/model/topic-policy.ts";
import { enqueue } from "../../sw/store/intents.ts";
import type { DraftNarrow, LiveDraft } from "../drafts/live-draft.ts";
import { stamp, type AccountState } from "../state/account-state.ts";
import { navigate } from "../state/location.ts";

function mayNeedReview(content: string): boolean {
  return CHANNEL_WILDCARDS.some((name) => content.includes(`@**${name}**`));
}

export type BoxField = "topic" | "content";

/** The rules of one compose box, which its plain fields and its lazily loaded tools share. */
export class Box {
  /** The field that the last try at sending was refused for. */
  readonly refused = signal<BoxField>();
  #isReviewing = false;

  constructor(
    readonly account: AccountState,
    readonly draft: LiveDraft,
    readonly topicField: RefObject<HTMLInputElement | null>,
    readonly textField: RefObject<HTMLTextAreaElement | null>,
  ) {}

  get channel() {
    return this.account.channels.get(channelIdOf(this.draft.narrow.value) ?? 0);
  }

  /** In a channel, and in a topic that takes no more messages, as the empty one may not. */
  get asksTopic(): boolean {
    const narrow = this.draft.narrow.value;
    if (narrow.kind === "direct") return false;
    const { realm } = this.account;
    if (narrow.kind === "topic") return !checkTopic(narrow.topic, realm, this.channel).ok;
    return topicPolicy(realm, this.channel) !== "none";
  }

  /** Where the message would go now, or why it cannot. */
  get destination(): Conversation | string {
    const narrow = this.draft.narrow.value;
    if (narrow.kind === "direct") return narrow;
    const typed =
      narrow.kind === "topic" && !this.asksTopic ? narrow.topic : this.draft.topic.value;
    const topic = checkTopic(typed, this.account.realm, this.channel);
    return topic.ok ? topicNarrow(narrow.channelId, topic.value) : topic.reason;
  }

  /** Why `field` was refused, for as long as that holds. */
  refusalOf(field: BoxField): string | undefined {
    if (this.refused.value !== field) return undefined;
    if (field === "topic")
      return typeof this.destination === "string" ? this.destination : undefined;
    const content = checkContent(this.draft.content.value, this.account.realm);
    return content.ok ? undefined : content.reason;
  }

  /** The destination, or a refusal beside the topic. */
  checkDestination(): Conversation | undefined {
    const { destination } = this;
    if (typeof destination !== "string") return destination;
    this.#refuse("topic");
    return undefined;
  }

  /** The message, or a refusal beside the field at fault. */
  check(): { conversation: Conversation; content: string } | undefined {
    const conversation = this.checkDestination();
    if (!conversation) return undefined;
    const content = checkContent(this.draft.content.peek(), this.account.realm);
    if (content.ok) return { conversation, content: content.value };
    this.#refuse("content");
    return undefined;
  }

  #refuse(field: BoxField): void {
    this.refused.value = field;
    (field === "topic" ? this.topicField : this.textField).current?.focus();
  }

  /** Queues the message, for now or for `deliverAt`, and deletes its draft in the same write. */
  async send(deliverAt?: number): Promise<boolean> {
    if (this.#isReviewing) return false;
    let message = this.check();
    if (message && mayNeedReview(message.content)) {
      this.#isReviewing = true;
      try {
        const { review } = await import("./review.ts");
        message = (await review(this.account, message)) ? this.check() : undefined;
      } finally {
        this.#isReviewing = false;
      }
    }
    if (!message) return false;

    const { conversation, content } = message;
    const from = this.draft.narrow.peek();
    const leavesTopic = from.kind === "topic" && !isSameNarrow(from, conversation);
    const follow = (narrow: DraftNarrow) =>
      narrow.kind === "channel" || leavesTopic ? conversation : narrow;
    this.refused.value = undefined;
    this.textField.current?.focus();
    const pressed = stamp();
    const isQueued = await this.draft.handOver((tx, narrow) => {
      const common = { conversation: follow(narrow), content };
      return enqueue(
        tx,
        deliverAt === undefined
          ? { kind: "send", ...common }
          : { kind: "schedule", ...common, deliverAt },
        pressed,
      );
    }, pressed.id);
    if (isQueued && leavesTopic) navigate(this.account.href(conversation));
    return isQueued;
  }
}
