import { onTestFinished } from "vitest";
import { seededRandom } from "../../../server/demo/random.ts";
import { startDemo, type TestDemoOptions } from "../../support/demo.ts";
import { createFakeClock } from "../../support/fake-clock.ts";

const CAPABILITIES = {
  notification_settings_null: true,
  archived_channels: true,
  bulk_message_deletion: true,
  empty_topic_name: true,
  simplified_presence_events: true,
  stream_typing_notifications: true,
};

/** A demo on a fake clock, with a queue for the member. `events` returns those that are new. */
export async function setUp(options: TestDemoOptions = {}, registerParams = {}) {
  const clock = createFakeClock();
  const demo = startDemo({ clock, random: seededRandom(1), ...options });
  onTestFinished(() => demo.close());
  const snapshot = await demo.member.post("/register", {
    apply_markdown: true,
    client_capabilities: CAPABILITIES,
    ...registerParams,
  });
  let last_event_id = -1;
  async function events(type?: string, { wait = false } = {}) {
    const { queue_id } = snapshot;
    const batch = await demo.member.get("/events", { queue_id, last_event_id, dont_block: !wait });
    last_event_id = batch.events.at(-1)?.id ?? last_event_id;
    return batch.events.filter((event) => type === undefined || event.type === type);
  }
  return { ...demo, clock, snapshot, events };
}
