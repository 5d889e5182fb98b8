// The people and channels that a query names.
import type { Channel, User } from "./directory.ts";
import { foldText, MATCH, matchQuality } from "./matching.ts";

export interface Names {
  selfId: number;
  channels: ReadonlyMap<number, Channel>;
  /** Reading everyone is slow, so it is asked for only when needed. `undefined` until it is in. */
  people(): readonly User[] | undefined;
}

/** Says why a query cannot be run, in words for the user. */
export class QueryError extends Error {
  override readonly name = "QueryError";
}

const foldedNames = new WeakMap<User, string>();

export function foldedName(user: User): string {
  const name = foldedNames.get(user) ?? foldText(user.full_name);
  foldedNames.set(user, name);
  return name;
}

/** Zulip's own search box once wrote "+" for a space. */
export function plusAsSpace(operand: string): string {
  return operand.replace(/(?<=[^+])\+(?=[^+])/g, " ");
}

/** The items that bear the name, or failing that, those with a word that starts so. */
function bearersOf<Item>(items: readonly Item[], typed: string, nameOf: (item: Item) => string) {
  const spellings = [...new Set([typed, plusAsSpace(typed)])].map((name) => foldText(name).trim());
  const exact = items.filter((item) => spellings.includes(nameOf(item)));
  if (exact.length > 0) return exact;
  return items.filter((item) =>
    spellings.some((name) => (matchQuality(nameOf(item), name) ?? MATCH.inside) < MATCH.inside),
  );
}

export function findChannel(typed: string, { channels }: Names): Channel {
  const all = [...channels.values()];
  const name = typed.replace(/^#(?=.)/, "");
  // Names that fold alike may still differ in their accents.
  const exact = all.find((channel) => channel.name === typed || channel.name === name);
  const found = bearersOf(all, name, (channel) => foldText(channel.name));
  const only = exact ?? channels.get(Number(name)) ?? (found.length === 1 ? found[0] : undefined);
  if (only) return only;
  throw new QueryError(
    found.length > 1
      ? `More than one channel matches “${name}”. Choose one from the suggestions.`
      : `There is no channel named “${name}”.`,
  );
}

function matchingPeople(typed: string, names: Names): number[] {
  const name = typed.trim().replace(/^@/, "");
  if (name.toLowerCase() === "me") return [names.selfId];
  // As in a mention, "Ada Quill|9" tells two of a name apart.
  const id = /(?:^|\|)(\d{1,15})$/.exec(name)?.[1];
  if (id) return [Number(id)];
  const people = names.people() ?? [];
  const address = name.toLowerCase();
  const found = name.includes("@")
    ? people.filter((user) =>
        [user.email, user.delivery_email].some((email) => email?.toLowerCase() === address),
      )
    : bearersOf(people, name, foldedName);
  return found.map(({ user_id }) => user_id);
}

export function findPerson(typed: string, names: Names): number {
  const [id, another] = matchingPeople(typed, names);
  if (id !== undefined && another === undefined) return id;
  throw new QueryError(
    id === undefined
      ? `There is nobody named “${typed.trim()}”.`
      : `More than one person matches “${typed.trim()}”. Choose one from the suggestions.`,
  );
}

/** Commas part several people, unless the whole is somebody's name. */
export function findPeople(typed: string, names: Names): number[] {
  const parts = typed.split(",").filter((part) => part.trim() !== "");
  const isOne = (user: User) => user.full_name === typed;
  if (parts.length === 0 || (parts.length > 1 && names.people()?.some(isOne))) {
    return [findPerson(typed, names)];
  }
  return parts.map((part) => findPerson(part, names));
}

/** How to write a person so that `findPeople` finds no other. */
export function operandForPerson(userId: number, names: Names): string {
  const people = names.people() ?? [];
  const user = people.find(({ user_id }) => user_id === userId);
  if (!user || user.full_name.includes(",")) return String(userId);
  const name = foldedName(user);
  const isUnclear =
    /^(me|\d+)$|[@|+]/.test(name) ||
    people.some((other) => other !== user && foldedName(other) === name);
  return isUnclear ? `${user.full_name}|${userId}` : user.full_name;
}
