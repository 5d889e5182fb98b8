import { cycle, pick, type Random } from "../random.ts";

const words = (text: string) => text.trim().split(/\s+/);

const FIRST_NAMES = words(`
  Ada Aiko Alejandro Amina Anders Anika Bao Beatriz Björn Carlos Chen Chloé Daniel Dara Deepak Elif
  Emeka Emma Farah Felix Grace Hana Hugo Ibrahim Ines Ivan Jamal Jin José Julia Kai Kofi Lars Leila
  Liam Lucía Marek Mei Mohammed Nadia Nikolai Oscar Paulo Rahul Rosa Sana Tariq Tomás Wanjiru Zoë`);

const LAST_NAMES = words(`
  Abara Ali Andersson Bauer Becker Brown Castillo Choi Cohen Costa Das Dubois Eze Fischer García
  Gupta Hansen Hassan Horvat Ito Ivanova Jensen Kaya Khan Kim Kowalski Larsen Li López Mensah Moreau
  Müller Murphy Nakamura Nguyen Novak O'Brien Okoye Park Patel Popescu Rossi Santos Schmidt Silva
  Singh Smith Tanaka Torres Wang Williams Yilmaz Zhang`);

const NOUNS = words(`
  battery panel firmware lens handle charger sensor release build test order shipment supplier
  invoice prototype design review meeting customer report budget schedule driver cable switch
  warehouse survey launch manual photo website server database migration dashboard alert roadmap
  contract sample label carton forecast audit workshop translation dimmer antenna gasket hinge`);

const VERBS = words(`
  check update replace measure ship review test fix order discuss document simplify move compare
  approve rebuild postpone publish calibrate estimate`);

const OPENINGS = [
  ...["I think we should", "Could someone", "We still need to", "I will", "It might help to"],
  ...["Remember to", "There is no need to", "Tomorrow we can", "It took an hour to"],
];
const LINKS = ["before the", "after the", "with the new", "for the next", "because of the"];
const BRIEF = ["Thanks!", "Done.", "Sounds good.", "On it.", "Yes, exactly.", "Not yet."];

/** An index below `size` whose chance falls as 1/n: a few are busy, and most are quiet. */
export function skewedIndex(random: Random, size: number): number {
  return Math.floor((size + 1) ** random()) - 1;
}

/** The first 68,900 names all differ. */
export function personName(index: number): string {
  const round = Math.floor(index / (FIRST_NAMES.length * LAST_NAMES.length));
  const initial = round > 0 ? `${String.fromCharCode(64 + round)}. ` : "";
  return `${cycle(FIRST_NAMES, index)} ${initial}${cycle(LAST_NAMES, index)}`;
}

export function channelName(index: number): string {
  const round = Math.floor(index / NOUNS.length);
  return round > 0 ? `${cycle(NOUNS, index)} ${cycle(VERBS, round)}` : cycle(NOUNS, index);
}

export function topicName(random: Random): string {
  return `${pick(random, VERBS)} ${pick(random, NOUNS)} ${pick(random, NOUNS)}`;
}

export function sentence(random: Random): string {
  const noun = () => cycle(NOUNS, skewedIndex(random, NOUNS.length));
  const start = `${pick(random, OPENINGS)} ${pick(random, VERBS)} the ${noun()}`;
  return random() < 0.4 ? `${start}.` : `${start} ${pick(random, LINKS)} ${noun()}.`;
}

/** Mostly a sentence or two, and now and then an essay. It holds no markup. */
export function plainText(random: Random): string {
  if (random() < 0.15) return pick(random, BRIEF);
  const count = Math.min(40, Math.floor((1 - random()) ** -0.7));
  return Array.from({ length: count }, () => sentence(random)).join(" ");
}

export function richText(random: Random): string {
  const [line, noun] = [() => sentence(random), pick(random, NOUNS)];
  return pick(random, [
    () => `${line()}\n* ${line()}\n* ${line()}\n* ${line()}`,
    () => `\`\`\`quote\n${line()}\n\`\`\`\n${line()}`,
    () => `${line()} See https://example.com/${noun} :eyes:`,
    () => `**${line()}** Try \`${noun} --verbose\` first.\n\n${line()}`,
    () => `${line()}\n\`\`\`python\ndef check(${noun}):\n    return ${noun}.level > 42\n\`\`\``,
  ])();
}
