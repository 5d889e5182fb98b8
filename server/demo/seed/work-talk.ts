import { type Conversation, DAYS, HOURS } from "./script.ts";

const FENCE = "```";

// prettier-ignore
export const WORK_TALK: Conversation[] = [
  {
    channel: "design", topic: "Firefly colours", ago: 6, unread: 3, isFollowed: true,
    lines: [
      ["maya", "We have to settle the launch colours this week. I'd like three that look as good switched **off** as they do lit."],
      ["jonas", "The samples came back from the workshop this morning: *Ember*, *Moss* and *Midnight*.\n{{firefly-colours.png}}", { reactions: { heart_eyes: ["maya", "sofia", "theo", "amara"], firefly: ["olivia", "priya"] }, isStarred: true }],
      ["sofia", "Oh, these are lovely. Midnight will photograph beautifully."],
      ["maya", "Agreed. Is Moss a little greyer than the swatch, or is that the light?", { before: "Agreed. Is Moss a little grey?" }],
      ["jonas", "It's the recycled resin. I rather like it, and no two batches will be quite the same.", { reactions: { "+1": ["olivia", "amara"] } }],
      ["amara", "One note from the field: people find Ember fastest in the bottom of a rucksack."],
      ["jonas", "@**Maya Lindqvist** you have the last word. Shall I order all three?"],
    ],
  },
  {
    channel: "design", topic: "onboarding screens", ago: 52, unread: 2,
    lines: [
      ["maya", "I cut pairing from five screens to three:\n1. Hold the button until the lantern blinks\n2. Give it a name\n3. Choose when it should wake up"],
      ["theo", "Much better. I can have it in the test build by Thursday.", { reactions: { rocket: ["maya"] } }],
      ["noor", "Could the first screen show *where* the button is? It's our most common question."],
      ["theo", "Good idea. @*designers* is there a drawing that I can use?"],
    ],
  },
  {
    channel: "design", topic: "✔ handle pinches fingers", ago: 2 * DAYS, gap: 45,
    lines: [
      ["amara", "Two testers caught a finger in the hinge while folding the handle."],
      ["jonas", "Ouch. I've opened the gap from 2 mm to 6 mm and am printing one now."],
      ["amara", "Tried it with gloves and without. No more pinching!", { reactions: { tada: ["jonas", "maya"] } }],
      ["bot", "@_**Jonas Weber** has marked this topic as resolved."],
    ],
  },
  {
    channel: "design", topic: "packaging", ago: 26 * HOURS, gap: 12,
    lines: [
      ["jonas", "/poll What should the box be made of?\nMoulded paper pulp\nPlain corrugated card\nA cloth bag, and no box", { choices: [["sofia", 0], ["olivia", 0], ["lucas", 1], ["amara", 2], ["elena", 0], ["noor", 2]] }],
      ["lucas", "Card stacks best on a pallet, but I could live with pulp."],
      ["sam", "Whichever wins, please leave the inside unprinted. It makes a great reflector."],
    ],
  },
  {
    channel: "engineering", topic: "battery life", ago: 14, gap: 5, unread: 4,
    lines: [
      ["priya", "Good news: firmware 2.4 (orange) lasts nearly **four hours longer** than 2.3 (grey).\n{{overnight-brightness.png}}", { reactions: { tada: ["olivia", "kenji", "maya", "theo"], battery: ["lucas"] } }],
      ["theo", "That's a whole winter evening. What changed?"],
      ["priya", `The eye barely notices slow dimming, so we ease off as the charge drops:\n${FENCE}rust\n// Full brightness down to 60%, then a gentle slope.\nfn duty_cycle(charge: f32) -> f32 {\n    let eased = (charge / 0.6).min(1.0);\n    0.35 + 0.65 * eased.powf(2.2)\n}\n${FENCE}`, { isStarred: true }],
      ["kenji", "My bench numbers agree:\n\n| Mode | 2.3 | 2.4 |\n|:--|--:|--:|\n| Reading | 7.5 h | 11.3 h |\n| Table | 14 h | 19 h |\n| Night light | 60 h | 64 h |"],
      ["olivia", "So we can print *all night* on the box and mean it.", { reactions: { "100": ["priya", "sofia"] } }],
      ["kenji", "Down to about 0 °C, yes. The cold results will be in #**field tests>burn-in log**."],
    ],
  },
  {
    channel: "engineering", topic: "solar panel angle", ago: 5 * HOURS, gap: 9, unread: 1,
    lines: [
      ["kenji", `What the panel collects in a day, at a tilt of $$\\beta$$:\n${FENCE}math\nE = \\eta A \\int_{t_0}^{t_1} I(t) \\cos\\big(\\theta(t) - \\beta\\big)\\,dt\n${FENCE}`],
      ["elena", "With $$\\beta = 20^\\circ$$ we lose under 6% anywhere from Nairobi to Naples, and the rain runs off."],
      ["jonas", "Twenty degrees it is. That also makes room for the hook.", { reactions: { "+1": ["kenji"] } }],
    ],
  },
  {
    channel: "engineering", topic: "pairing fails on Android", ago: 29 * HOURS, gap: 16,
    lines: [
      ["noor", "Three reports today of pairing that hangs at `Connecting…`, all on older phones."],
      ["theo", `Found it. We give up before a slow radio has finished scanning.\n${FENCE}diff\n@@ pairing.ts @@\n-const SCAN_TIMEOUT = 2_000;\n+const SCAN_TIMEOUT = 8_000;\n${FENCE}`, { reactions: { bug: ["priya"], pray: ["noor"] } }],
      ["priya", `${FENCE}quote\nWe give up before a slow radio has finished scanning.\n${FENCE}\nI'll make the lantern advertise more often for its first minute too.`],
      ["theo", "/me ships the fix"],
    ],
  },
  {
    channel: "field tests", topic: "night on the ridge", ago: 3 * HOURS, gap: 7, unread: 2,
    lines: [
      ["amara", "Camp at 2,100 m. Three prototypes, one day of cloudy charging, and this view:\n{{ridge-at-dusk.png}}", { reactions: { heart: ["maya", "sofia", "jonas", "olivia", "noor"], star_struck: ["theo"] } }],
      ["sofia", "May I have this for the website? Please say yes."],
      ["amara", "It's yours. All three were still lit at sunrise. My notes: {{ridge-notes.txt}}"],
    ],
  },
  {
    channel: "launch team", topic: "launch checklist", ago: 95, gap: 20, unread: 1,
    lines: [
      ["olivia", "/todo Before we launch\nOrder the first 2,000 units: Lucas\nFinish the product photos: Sam\nWrite the quick-start card: Maya\nSend review units: Sofia", { choices: [["lucas", 0], ["sofia", 1]] }],
      ["maya", "The card is half done. It fits on one side, with no words at all."],
      ["lucas", "The factory has confirmed. The first pallet leaves in three weeks.", { reactions: { ship: ["olivia"] } }],
    ],
  },
  {
    channel: "support", topic: "replacement straps", ago: 7 * HOURS, gap: 25,
    lines: [
      ["noor", "A customer's dog has eaten the strap. The lantern and the dog are both fine."],
      ["lucas", "Send two. It sounds like a dog with plans."],
    ],
  },
];
