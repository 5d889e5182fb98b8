import { signal } from "@preact/signals";
import { DAY } from "../../sw/model/clock.ts";

/** The user's clock setting; `undefined` follows the locale. */
export const twentyFourHour = signal<boolean | undefined>(undefined);

/** A date, or milliseconds since the epoch. Zulip's timestamps are in seconds. */
type Moment = Date | number;

const CLOCK = { hour: "numeric", minute: "2-digit" } as const;

// Making a formatter costs far more than using one.
const dateFormats = new Map<string, Intl.DateTimeFormat>();
let relativeFormat: Intl.RelativeTimeFormat | undefined;

function format(moment: Moment, options: Intl.DateTimeFormatOptions): string {
  if (options.hour && twentyFourHour.value !== undefined) {
    options = { ...options, hourCycle: twentyFourHour.value ? "h23" : "h12" };
  }
  const key = JSON.stringify(options);
  const formatter = dateFormats.get(key) ?? new Intl.DateTimeFormat(undefined, options);
  dateFormats.set(key, formatter);
  return formatter.format(moment);
}

/** Numbers the reader's calendar days, so that two moments on one day get the same number. */
export function dayNumber(moment: Moment): number {
  const date = new Date(moment);
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY;
}

/** "3:04 PM" or "15:04". `timeZone` gives someone else's local time. */
export function formatTime(moment: Moment, timeZone?: string): string {
  return format(moment, { ...CLOCK, timeZone });
}

/** "Mar 4", with the year when it is not this one. */
export function formatDate(moment: Moment, now: Moment = Date.now()): string {
  const sameYear = new Date(moment).getFullYear() === new Date(now).getFullYear();
  return format(moment, { month: "short", day: "numeric", year: sameYear ? undefined : "numeric" });
}

/** "Today", "Yesterday", "Tomorrow", a weekday within the last week, or else the date. */
export function formatDay(moment: Moment, now: Moment = Date.now()): string {
  const days = dayNumber(moment) - dayNumber(now);
  if (days > 1 || days < -6) return formatDate(moment, now);
  const name =
    days < -1
      ? format(moment, { weekday: "long" })
      : (relativeFormat ??= new Intl.RelativeTimeFormat(undefined, { numeric: "auto" })).format(
          days,
          "day",
        );
  return name.charAt(0).toLocaleUpperCase() + name.slice(1);
}

/** For lists: the time today, and the day otherwise. */
export function formatRecent(moment: Moment, now: Moment = Date.now()): string {
  return dayNumber(moment) === dayNumber(now) ? formatTime(moment) : formatDay(moment, now);
}

/** "Wed, Mar 4, 2026, 3:04 PM". */
export function formatDateTime(moment: Moment): string {
  return format(moment, {
    weekday: "short",
    year: "numeric",
    month: "short",
    day: "numeric",
    ...CLOCK,
  });
}
