import * as v from "valibot";
import { announcePresence, setPresence } from "../actions/activity.ts";
import { announceAvatar, announcePerson, setName } from "../actions/users.ts";
import { Id, type Params } from "../http/params.ts";
import type { Routes, UserCall } from "../http/route.ts";
import { isAdmin } from "../org/access.ts";
import { emit } from "../org/event-queue.ts";
import { now } from "../org/org.ts";
import { keysOf, type UserSettings } from "../org/settings.ts";
import { OFFLINE_THRESHOLD_SECONDS, PING_INTERVAL_SECONDS } from "../wire/presence.ts";
import { apiEmail } from "../wire/users.ts";

const Words = v.array(v.pipe(v.string(), v.trim(), v.maxLength(100)));

/** Numeric settings are choices among a few, but for the sizes. */
const Choice = v.picklist([1, 2, 3, 4, 5]);

export const settingsRoutes: Routes = {
  // https://zulip.com/api/update-settings
  "PATCH /settings"(call) {
    const { org, me, params } = call;
    const changes = keysOf(me.settings).flatMap((property) => {
      const numbers = /_(px|percent)$/.test(property) ? Id : Choice;
      const value = readLike(params, property, me.settings[property], numbers);
      return value === undefined || value === me.settings[property] ? [] : { property, value };
    });
    setName(org, me, params.text("full_name"));
    for (const { property, value } of changes) {
      Object.assign(me.settings, { [property]: value });
      const language_name =
        property === "default_language" ? languageName(String(value)) : undefined;
      emit(org, me, { type: "user_settings", op: "update", property, value, language_name });
      applySetting(call, property);
    }
    return {};
  },

  // https://zulip.com/api/get-alert-words
  "GET /users/me/alert_words": ({ me }) => ({ alert_words: me.alertWords }),

  // https://zulip.com/api/add-alert-words
  "POST /users/me/alert_words"(call) {
    const words = [...call.me.alertWords, ...call.params.requiredJson("alert_words", Words)];
    const isFirst = (word: string, index: number) => words.findIndex(sameWord(word)) === index;
    return setAlertWords(call, words.filter(isFirst).filter(Boolean));
  },

  // https://zulip.com/api/remove-alert-words
  "DELETE /users/me/alert_words"(call) {
    const unwanted = call.params.requiredJson("alert_words", Words);
    const kept = call.me.alertWords.filter((word) => !unwanted.some(sameWord(word)));
    return setAlertWords(call, kept);
  },
};

/** Reads a parameter whose type is that of the setting's present value. */
export function readLike(
  params: Params,
  name: string,
  current: unknown,
  numbers: v.GenericSchema<unknown, number> = Id,
) {
  if (typeof current === "string") return params.text(name);
  return typeof current === "boolean" ? params.json(name, v.boolean()) : params.json(name, numbers);
}

function languageName(code: string): string | undefined {
  return /^[a-z]{2}$/.test(code)
    ? new Intl.DisplayNames(code, { type: "language" }).of(code)
    : code;
}

function applySetting({ org, me }: UserCall, property: keyof UserSettings): void {
  const { settings } = me;
  if (property === "enable_drafts_synchronization" && !settings[property]) me.drafts.clear();
  if (property === "timezone") {
    me.timezone = settings.timezone;
    announcePerson(org, me, { email: apiEmail(org, me), timezone: me.timezone });
  }
  if (property === "presence_enabled") {
    // Going invisible is told as having left a while ago.
    const ago = settings[property] ? 0 : OFFLINE_THRESHOLD_SECONDS + PING_INTERVAL_SECONDS;
    setPresence(org, me, now(org) - ago, now(org) - ago);
    announcePresence(org, me);
  }
  if (property === "email_address_visibility") {
    me.hidesEmail = settings[property] !== 1;
    const delivery_email = me.hidesEmail ? null : me.email;
    announcePerson(org, me, { delivery_email }, (account) => account !== me && !isAdmin(account));
    announcePerson(org, me, { new_email: apiEmail(org, me) });
    announceAvatar(org, me);
  }
}

function sameWord(word: string) {
  return (other: string) => other.toLowerCase() === word.toLowerCase();
}

function setAlertWords({ org, me }: UserCall, alert_words: string[]) {
  me.alertWords = alert_words;
  emit(org, me, { type: "alert_words", alert_words });
  return { alert_words };
}
