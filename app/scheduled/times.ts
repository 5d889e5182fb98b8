import { HOUR, MINUTE } from "../../sw/model/clock.ts";

export interface Preset {
  label: string;
  at: Date;
}

/** A time this near would have passed before the server heard of it. */
const LEAST_NOTICE_MS = MINUTE;

/** Likely times after `now`, by this device's clock and zone. */
export function presetTimes(now: Date): Preset[] {
  const on = (days: number, hour: number) =>
    new Date(now.getFullYear(), now.getMonth(), now.getDate() + days, hour);
  const daysToMonday = (8 - now.getDay()) % 7 || 7;
  const presets = [
    { label: "In an hour", at: new Date(Math.ceil((now.getTime() + HOUR) / MINUTE) * MINUTE) },
    now.getHours() < 14 && { label: "This afternoon", at: on(0, 16) },
    { label: "Tomorrow morning", at: on(1, 9) },
    { label: "Tomorrow afternoon", at: on(1, 16) },
    daysToMonday > 1 && { label: "Monday morning", at: on(daysToMonday, 9) },
  ];
  return presets.filter((preset) => preset !== false);
}

/** A time as a `datetime-local` field holds it. */
export function toFieldValue(at: Date): string {
  return new Date(at.getTime() - at.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

/** Seconds since the epoch for a `datetime-local` field's value, or why it will not do. */
export function checkTime(value: string, now: number): number | string {
  const at = new Date(value).getTime();
  if (Number.isNaN(at)) return "Enter a whole date and time.";
  return at - now < LEAST_NOTICE_MS ? "Choose a time at least a minute from now." : at / 1000;
}
