import { afterEach, expect, test } from "vitest";
import { formatSize } from "../../../app/ui/format-number.ts";
import * as format from "../../../app/ui/format.ts";

// Expectations go through Intl where they can, so that they hold in any locale and zone.
const now = new Date(2030, 2, 14, 0, 30);
const words = new Intl.RelativeTimeFormat(undefined, { numeric: "auto" });

afterEach(() => (format.twentyFourHour.value = undefined));

test("times follow the clock setting", () => {
  const afternoon = new Date(2030, 2, 14, 15, 4);
  format.twentyFourHour.value = true;
  expect(format.formatTime(afternoon)).toMatch(/^15\D04$/);
  expect(format.formatTime(Date.UTC(2030, 0, 1, 12), "Asia/Kolkata")).toMatch(/^17\D30$/);
  format.twentyFourHour.value = false;
  expect(format.formatTime(afternoon)).toMatch(/\b3\D04/);
});

test("days turn at the reader's midnight", () => {
  const lastNight = new Date(2030, 2, 13, 23, 50);
  expect(format.formatDay(lastNight, now).toLowerCase()).toBe(words.format(-1, "day"));
  expect(format.formatRecent(lastNight, now)).toBe(format.formatDay(lastNight, now));
  expect(format.formatRecent(now, now)).toBe(format.formatTime(now));
});

test("a weekday is named only while it is unambiguous, and a year only when it differs", () => {
  expect(format.formatDay(new Date(2030, 2, 8), now)).not.toMatch(/\d/);
  expect(format.formatDay(new Date(2030, 2, 7), now)).toMatch(/7/);
  expect(format.formatDay(new Date(2030, 2, 7), now)).not.toMatch(/2030/);
  expect(format.formatDay(new Date(2029, 11, 31), now)).toMatch(/2029/);
});

test("sizes step by 1,024, as upload limits do", () => {
  expect(formatSize(0)).toMatch(/^0\s/);
  expect(formatSize(1536)).toMatch(/^1\D5\sk/i);
  expect(formatSize(25 * 1024 * 1024)).toMatch(/^25\sM/);
});
