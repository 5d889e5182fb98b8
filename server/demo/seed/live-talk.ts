import type { Line, Place } from "./script.ts";

/** What the lively demo says, in order. The three logins never speak here, so scripts can. */
// prettier-ignore
export const LIVE_TALK: (Place & { lines: Line[] })[] = [
  {
    channel: "design", topic: "Firefly colours",
    lines: [
      ["sofia", "I just showed the samples to the café downstairs. They want six of Ember."],
      ["jonas", "Our first order! Did they say anything about Moss?"],
      ["sofia", "Only that it matches their plants :herb:"],
    ],
  },
  {
    channel: "engineering", topic: "battery life",
    lines: [
      ["priya", "The freezer test is done: **9.6 h** at −10 °C."],
      ["kenji", "Better than I feared. Did it take a charge afterwards?"],
      ["priya", "Once it had warmed up. The firmware waits until the cell is above freezing."],
    ],
  },
  {
    people: ["maya", "priya"],
    lines: [["priya", "The new blink is on the lantern by the window, whenever you have a moment."]],
  },
  {
    channel: "field tests", topic: "rain test",
    lines: [
      ["amara", "It has been pouring for three hours, which is perfect."],
      ["jonas", "How is the charging port holding up?"],
      ["amara", "Dry inside. I wish I could say the same of my tent :cloud_with_rain:"],
      ["kenji", "Leave one out overnight, please. I'd like to see the worst case."],
    ],
  },
  {
    channel: "general", topic: "lunch",
    lines: [
      ["lucas", "I'm ordering noodles at half past twelve. Who's in?"],
      ["noor", "Me! Extra chilli, please :hot_pepper:"],
      ["sofia", "The same for me, without the chilli."],
    ],
  },
  {
    channel: "design", topic: "onboarding screens",
    lines: [
      ["jonas", "I have a line drawing of the button that would do for the first screen."],
      ["noor", "Wonderful. @**Maya Lindqvist** could we try it on two customers this week?"],
    ],
  },
  {
    channel: "engineering", topic: "firmware 2.4",
    lines: [
      ["priya", "The release candidate is ready:\n```bash\nfirefly flash --version 2.4.0-rc1\n```"],
      ["kenji", "Flashed all twelve on the rack. Each came back in under ten seconds."],
      ["priya", "Then it goes to the field testers tomorrow :rocket:"],
    ],
  },
  {
    channel: "launch team", topic: "press kit",
    lines: [
      ["sofia", "Which is better: *Sunlight, saved for later*, or *Keep a little of the day*?"],
      ["lucas", "The first. It also fits on the side of the box."],
    ],
  },
];

export const REPLIES = [
  "Good point. Let me think about it and come back to you.",
  "Thanks, that helps!",
  "Noted. I'll have a look after this test run.",
  "That makes sense to me :+1:",
  "Interesting! Can you say a little more?",
];

export const REACTIONS = ["+1", "heart", "tada", "eyes", "light_bulb", "firefly"];
