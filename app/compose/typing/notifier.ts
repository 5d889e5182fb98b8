// https://zulip.com/api/set-typing-status
import type { Realm } from "../../../sw/api/realm.ts";
import type { Clock } from "../../../sw/model/clock.ts";
import { isSameNarrow, type Conversation } from "../../../sw/model/narrow.ts";

type Periods = Pick<
  Realm,
  | "server_typing_started_wait_period_milliseconds"
  | "server_typing_stopped_wait_period_milliseconds"
>;

/** Turns key presses into as few typing notices as the server's periods allow. */
export class TypingNotifier {
  #started: { conversation: Conversation; at: number } | undefined;
  #cancelIdle: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly send: (conversation: Conversation, op: "start" | "stop") => void,
  ) {}

  typed(conversation: Conversation, periods: Periods): void {
    if (this.#started && !isSameNarrow(this.#started.conversation, conversation)) this.stop();
    const at = this.clock.now();
    if (
      !this.#started ||
      at - this.#started.at >= periods.server_typing_started_wait_period_milliseconds
    ) {
      this.#started = { conversation, at };
      this.send(conversation, "start");
    }
    this.#cancelIdle?.();
    this.#cancelIdle = this.clock.setTimer(
      periods.server_typing_stopped_wait_period_milliseconds,
      () => this.stop(),
    );
  }

  stop(): void {
    this.#cancelIdle?.();
    if (this.#started) this.send(this.#started.conversation, "stop");
    this.#started = undefined;
  }
}
