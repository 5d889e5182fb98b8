import type { User } from "../../../sw/model/directory.ts";
import { foldText, rankMatches } from "../../../sw/model/matching.ts";

interface Entry {
  user: User;
  folded: string[];
}

export interface PeopleIndex {
  active: Entry[];
  /** Those who could match the last query. One that goes on from it can match nobody else. */
  last: { query: string; candidates: Entry[] };
  /** By lower-case name, which is how the server looks up a mention. */
  byName: ReadonlyMap<string, User[]>;
}

const NOBODY: readonly User[] = [];
const indexes = new WeakMap<readonly User[], PeopleIndex>();

/** Folds every name once, so that a key press only compares. */
export function indexPeople(everyone = NOBODY): PeopleIndex {
  const known = indexes.get(everyone);
  if (known) return known;
  const byName = new Map<string, User[]>();
  const active = [];
  for (const user of everyone) {
    if (!user.is_active) continue;
    const key = user.full_name.toLowerCase();
    const namesakes = byName.get(key);
    if (namesakes) namesakes.push(user);
    else byName.set(key, [user]);
    const folded = [foldText(user.full_name)];
    // Without the domain, which everyone shares.
    if (user.delivery_email)
      folded.push(user.delivery_email.slice(0, user.delivery_email.indexOf("@")).toLowerCase());
    active.push({ user, folded });
  }
  const index = { active, last: { query: "", candidates: active }, byName };
  indexes.set(everyone, index);
  return index;
}

export function isNameShared({ byName }: PeopleIndex, { full_name }: User): boolean {
  return (byName.get(full_name.toLowerCase())?.length ?? 0) > 1;
}

function candidatesFor(index: PeopleIndex, query: string): Entry[] {
  const { active, last } = index;
  if (query === "") return active;
  const words = query.split(" ");
  const candidates = (query.startsWith(last.query) ? last.candidates : active).filter(
    ({ folded }) => words.every((word) => folded.some((name) => name.includes(word))),
  );
  index.last = { query, candidates };
  return candidates;
}

/** `weights` says how near each person is to the conversation. Bots come after strangers. */
export function searchPeople(
  index: PeopleIndex,
  typed: string,
  weights: ReadonlyMap<number, number>,
  limit: number,
): User[] {
  const [localPart = ""] = typed.split("@");
  return rankMatches(candidatesFor(index, foldText(localPart).trim()), localPart, {
    folded: ({ folded }) => folded,
    relevance: ({ user }) => weights.get(user.user_id) ?? (user.is_bot ? -1 : 0),
    limit,
  }).map(({ user }) => user);
}
