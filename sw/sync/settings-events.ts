// The events that change the organization's settings, the user's, and the user's small lists.
import type { EventOf } from "../api/events.ts";
import { withChanges } from "../api/lenient.ts";
import { Realm } from "../api/realm.ts";
import { UserSettings } from "../api/users.ts";
import { setState, updateState } from "../store/state.ts";
import type { EventContext } from "./apply-events.ts";

type SettingsEvent = EventOf<
  | "realm"
  | "restart"
  | "realm_emoji"
  | "custom_profile_fields"
  | "user_settings"
  | "drafts"
  | "scheduled_messages"
  | "reminders"
>;

export function applySettingsEvent({ tx }: EventContext, event: SettingsEvent): Promise<void> {
  switch (event.type) {
    case "realm": {
      // Which of the two ops carries a property varies with the server's version.
      const changes = event.op === "update" ? { [event.property]: event.value } : event.data;
      return updateState(tx, "realm", (realm) => withChanges(Realm, realm, changes));
    }
    case "restart":
      return updateState(tx, "realm", (realm) => withChanges(Realm, realm, event));
    case "realm_emoji":
      return setState(tx, "customEmoji", event.realm_emoji);
    case "custom_profile_fields":
      return setState(tx, "profileFields", event.fields);
    case "user_settings": {
      const changes = { [event.property]: event.value };
      return updateState(tx, "settings", (settings) =>
        withChanges(UserSettings, settings, changes),
      );
    }
    case "drafts":
      return updateState(tx, "serverDrafts", (drafts) =>
        event.op === "remove"
          ? without(drafts, "id", event.draft_id)
          : including(drafts, "id", event.op === "add" ? event.drafts : [event.draft]),
      );
    case "scheduled_messages":
      return updateState(tx, "scheduled", (scheduled) => {
        const key = "scheduled_message_id";
        if (event.op === "remove") return without(scheduled, key, event[key]);
        const added = event.op === "add" ? event.scheduled_messages : [event.scheduled_message];
        return including(scheduled, key, added);
      });
    case "reminders":
      return updateState(tx, "reminders", (reminders) =>
        event.op === "remove"
          ? without(reminders, "reminder_id", event.reminder_id)
          : including(reminders, "reminder_id", event.reminders),
      );
  }
}

function without<Item>(items: Item[], key: keyof Item, id: number): Item[] {
  return items.filter((item) => item[key] !== id);
}

function including<Item>(items: Item[], key: keyof Item, added: Item[]): Item[] {
  return [...items.filter((item) => !added.some((other) => other[key] === item[key])), ...added];
}
