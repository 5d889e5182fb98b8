import { pick, seededRandom } from "../random.ts";
import { type Conversation, DAYS, HOURS, type Line } from "./script.ts";
import type { Person } from "./team.ts";

/** A topic long enough to page through. */
function burnInLog(): Line[] {
  const random = seededRandom(1);
  const testers: Person[] = ["kenji", "priya", "amara"];
  const remarks = [
    "No flicker.",
    "Nothing to report.",
    "A little condensation inside the lens, gone by noon.",
    "Charged under cloud.",
    "The seals are still dry after an hour of rain.",
    "Dropped from the bench, not on purpose. It still works.",
    "The case stayed cool.",
    "Moths approve.",
  ];
  return Array.from({ length: 260 }, (_, index) => {
    const degrees = Math.round(random() * 34);
    const hours = (10.4 + degrees / 30 - index / 900).toFixed(1);
    const result = `Cycle ${index + 1}: **${hours} h** at ${degrees} °C.`;
    return [pick(random, testers), `${result} ${pick(random, remarks)}`];
  });
}

// prettier-ignore
export const SMALL_TALK: Conversation[] = [
  { channel: "field tests", topic: "burn-in log", ago: 3 * DAYS, gap: 110, lines: burnInLog() },
  {
    channel: "announce", topic: "Firefly has a launch date", ago: 4 * HOURS, unread: 1,
    lines: [
      ["olivia", "## We launch in six weeks :firefly:\nThe Firefly passed its last safety test this morning. Thank you, all of you.\n\n* Pre-orders open in **four weeks**\n* For every ten that we sell, one goes to a school off the grid\n* We'll celebrate together at {{party}}", { reactions: { tada: ["theo", "priya", "jonas", "sofia", "kenji", "noor"], heart: ["amara", "lucas"] } }],
    ],
  },
  {
    channel: "general", topic: "welcome, Noor", ago: 6 * DAYS, gap: 6,
    lines: [
      ["olivia", "Please welcome @**Noor Haddad**, who is taking over customer support!", { reactions: { wave: ["maya", "theo", "priya", "jonas"] } }],
      ["noor", "Hello, everyone! مرحبًا! I've had one of your lanterns on my balcony for two years."],
      ["maya", "Welcome! The handbook is at https://example.com/handbook, and #**design** is always open."],
    ],
  },
  {
    channel: "general", topic: "", ago: 38, gap: 8, unread: 2,
    lines: [
      ["lucas", "Good morning! The workshop will be closed on Friday while the floor is painted."],
      ["sofia", "Has anyone seen the good tripod?"],
      ["jonas", "It's holding up a prototype. I'll set it free after lunch.", { reactions: { joy: ["sofia"] } }],
    ],
  },
  {
    channel: "random", topic: "Friday riddle", ago: 9 * HOURS, gap: 11, unread: 2,
    lines: [
      ["kenji", "I'm tall when I'm young and short when I'm old. What am I?\n```spoiler The answer\nA candle. Our main competitor.\n```"],
      ["priya", "Terrible battery life, too.", { reactions: { joy: ["kenji", "theo"] } }],
    ],
  },
  {
    people: ["maya", "priya"], ago: 21, unread: 1,
    lines: [
      ["priya", "Do you have five minutes today to look at the low-battery blink?"],
      ["maya", "Of course. Is it still the angry one?"],
      ["priya", "It's more of a slow breath now. I think you'll like it :slight_smile:"],
    ],
  },
  {
    people: ["maya", "theo"], ago: 23 * HOURS,
    lines: [
      ["theo", "Thanks for the icons. They dropped straight in."],
      ["maya", "Glad to hear it! Tell me if the small one blurs.", { reactions: { "+1": ["theo"] } }],
    ],
  },
  {
    people: ["maya", "jonas", "sofia"], ago: 2 * HOURS, unread: 1,
    lines: [
      ["sofia", "Shall we do the photo shoot on the roof tomorrow, around sunset?"],
      ["maya", "Yes! I'll bring the samples."],
      ["jonas", "And I'll bring something warm to drink :coffee:"],
    ],
  },
  {
    people: ["maya"], ago: 4 * DAYS,
    lines: [["maya", "For the quick-start card: sun, arrow, moon. Nothing else.", { isStarred: true }]],
  },
];
