import { expect, test } from "vitest";
import { TypingNotifier } from "../../../../app/compose/typing/notifier.ts";
import { topicNarrow } from "../../../../sw/model/narrow.ts";
import { createFakeClock } from "../../../support/fake-clock.ts";

const PERIODS = {
  server_typing_started_wait_period_milliseconds: 30,
  server_typing_stopped_wait_period_milliseconds: 12,
};

test("notices follow the server's periods, and the conversation", async () => {
  const clock = createFakeClock(0);
  const sent = [];
  const notifier = new TypingNotifier(clock, ({ topic }, op) =>
    sent.push(`${clock.now()} ${op} ${topic}`),
  );
  for (const topic of "aaaab") {
    notifier.typed(topicNarrow(7, topic), PERIODS);
    await clock.advance(10);
  }
  await clock.advance(100);
  notifier.stop();
  expect(sent).toEqual(["0 start a", "30 start a", "40 stop a", "40 start b", "52 stop b"]);
});
