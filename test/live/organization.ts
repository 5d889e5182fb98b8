// What the scenarios need of an organization, made through Zulip's public API and then undone.
import { randomBytes } from "node:crypto";
import { actAs, type Actor } from "../support/demo-actor.ts";
import { readSettings } from "./settings.js";

export type Organization = Awaited<ReturnType<typeof prepare>>;
type Undo = () => Promise<unknown>;

/** Lends an organization to `use`, and puts it back as it was however that ends. */
export async function borrowOrganization(use: (organization: Organization) => Promise<void>) {
  const undos: Undo[] = [];
  const failures = [];
  try {
    await use(await prepare(undos));
  } catch (error) {
    failures.push(error);
  }
  for (const undo of undos.reverse()) await undo().catch((error) => failures.push(error));
  if (failures.length > 0) throw new AggregateError(failures, failures.join("\n"));
}

async function prepare(undos: Undo[]) {
  const { origin, ...logins } = readSettings();
  const [member, colleague, admin] = await Promise.all(
    Object.entries(logins).map(async ([role, login]) => {
      const actor = actAs(login, origin);
      const { userId } = await actor.logIn().catch((error) => {
        const reason = error.cause?.message ?? error.message;
        throw new Error(`ZULIP_${role.toUpperCase()} could not log in to ${origin}: ${reason}`);
      });
      return { ...actor, id: userId };
    }),
  );
  const state = await snapshot(member, ["realm", "user_settings", "zulip_version"]);

  /** A word that nothing else on the server holds. */
  const tag = `bulb${randomBytes(4).toString("hex")}`;
  // Private, so that nobody else sees the run or is told of it.
  await admin.post("/users/me/subscriptions", {
    subscriptions: [{ name: tag, description: "Made by a test of Bulb, and archived after it." }],
    principals: [...new Set([member.id, colleague.id, admin.id])],
    invite_only: true,
    history_public_to_subscribers: true,
  });
  const { subscriptions } = await admin.get("/users/me/subscriptions");
  const channelId: number = subscriptions.find(({ name }) => name === tag).stream_id;
  undos.push(() => admin.delete(`/streams/${channelId}`));

  /** Changes a setting if it differs, and returns a function that restores it. */
  async function change(actor: Actor, path: string, name: string, from: unknown, to: unknown) {
    let isChanged = from !== to;
    async function restore() {
      if (!isChanged) return;
      await actor.patch(path, { [name]: from }).catch((error) => {
        throw new Error(`Set ${name} back to ${from} by hand. ${error.message}`);
      });
      isChanged = false;
    }
    // Noted first: a request whose answer is lost may still have been carried out.
    undos.push(restore);
    if (isChanged) await actor.patch(path, { [name]: to });
    return restore;
  }

  await change(admin, "/realm", "allow_message_editing", state.realm_allow_message_editing, true);
  const syncsDrafts = state.user_settings.enable_drafts_synchronization;
  await change(member, "/settings", "enable_drafts_synchronization", syncsDrafts, true);

  const drafts = async () =>
    (await member.get("/drafts")).drafts.filter(
      ({ type, to }) => type === "stream" && to[0] === channelId,
    );
  undos.push(async () => {
    for (const { id } of await drafts()) await member.delete(`/drafts/${id}`);
  });

  return {
    origin,
    login: logins.member,
    member,
    colleague,
    admin,
    tag,
    channelId,
    /** The member's drafts on the server, for the run's channel. */
    drafts,
    /** Returns a function that ends the requirement. */
    requireTopics() {
      // TODO(server-11): from feature level 392 the channel has a policy of its own.
      return state.zulip_feature_level >= 392
        ? change(admin, `/streams/${channelId}`, "topics_policy", "inherit", "disable_empty_topic")
        : change(admin, "/realm", "mandatory_topics", state.realm_mandatory_topics, true);
    },
  };
}

/** https://zulip.com/api/register-queue, whose queue is not needed. */
async function snapshot(actor: Actor, types: string[]) {
  const state = await actor.post("/register", { event_types: types });
  await actor.delete("/events", { queue_id: state.queue_id });
  return state;
}
