import { WireChannel } from "../../sw/api/channels.ts";
import type { ServerEvent } from "../../sw/api/events.ts";
import { withChanges } from "../../sw/api/lenient.ts";
import type { Snapshot } from "../../sw/api/register.ts";
import { UserSettings } from "../../sw/api/users.ts";
import type { ChannelRules, NotificationRules } from "../../sw/model/notifications.ts";
import { withVisibilities, type TopicVisibilities } from "../../sw/model/topics.ts";

/** The parts of a register, and the events, that `Preferences` is made from. */
export const PREFERENCE_TYPES = [
  "realm",
  "user_settings",
  "subscription",
  "user_topic",
  "muted_users",
];

/** One account's notification rules, kept current by its events. */
export class Preferences implements NotificationRules {
  settings: UserSettings;
  readonly channels = new Map<number, ChannelRules>();
  visibilities: TopicVisibilities;
  mutedUserIds: ReadonlySet<number>;
  isPresenceDisabled: boolean;

  constructor(
    readonly selfId: number,
    snapshot: Snapshot,
  ) {
    this.settings = snapshot.user_settings;
    this.#addChannels(snapshot.subscriptions);
    this.visibilities = withVisibilities(new Map(), snapshot.user_topics);
    this.mutedUserIds = new Set(snapshot.muted_users.map(({ id }) => id));
    this.isPresenceDisabled = snapshot.realm.presence_disabled;
  }

  /**
   * Zulip takes a queue that accepts messages as a sign that the user is there. With presence off
   * nothing corrects that, and their emails stop. With online push off, Zulip's own pushes are lost.
   */
  get mayHoldQueue(): boolean {
    return !this.isPresenceDisabled && this.settings.enable_online_push_notifications;
  }

  /** Safe to repeat. */
  apply(event: ServerEvent): void {
    switch (event.type) {
      case "user_settings":
        this.settings = withChanges(UserSettings, this.settings, { [event.property]: event.value });
        return;
      case "user_topic":
        this.visibilities = withVisibilities(this.visibilities, [event]);
        return;
      case "muted_users":
        this.mutedUserIds = new Set(event.muted_users.map(({ id }) => id));
        return;
      case "realm": {
        const changes = event.op === "update" ? { [event.property]: event.value } : event.data;
        if ("presence_disabled" in changes) {
          this.isPresenceDisabled = changes.presence_disabled === true;
        }
        return;
      }
      case "subscription":
        if (event.op === "add") this.#addChannels(event.subscriptions);
        if (event.op === "update")
          this.#changeChannel(event.stream_id, event.property, event.value);
        return;
    }
  }

  /** Thousands of accounts share the process, so only the fields that matter are kept. */
  #addChannels(channels: WireChannel[]): void {
    for (const channel of channels) {
      this.channels.set(channel.stream_id, {
        is_muted: channel.is_muted,
        push_notifications: channel.push_notifications,
        email_notifications: channel.email_notifications,
        wildcard_mentions_notify: channel.wildcard_mentions_notify,
      });
    }
  }

  #changeChannel(id: number, property: string, value: unknown): void {
    const channel = this.channels.get(id);
    if (channel) this.channels.set(id, withChanges(WireChannel, channel, { [property]: value }));
  }
}
