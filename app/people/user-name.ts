import type { AccountState } from "../state/account-state.ts";

/** `fallback` serves until the directory is read, and for people whom the user may not see. */
export function userName(account: AccountState, userId: number, fallback?: string): string {
  const { people } = account;
  return (
    people.get(userId)?.full_name ?? fallback ?? (people.hasRead(userId) ? "Unknown user" : "…")
  );
}

/** For lists of people, where someone who is muted goes unnamed. */
export function nameUnlessMuted(account: AccountState, userId: number): string {
  return account.muting.mutedUserIds.has(userId) ? "Muted user" : userName(account, userId);
}

/** The names of some people, the user first as "You", and at most `limit` of them spelt out. */
export function listNames(account: AccountState, userIds: readonly number[], limit = 8): string {
  const others = userIds.filter((id) => id !== account.selfId);
  const names = others.slice(0, limit).map((id) => nameUnlessMuted(account, id));
  if (others.length < userIds.length) names.unshift("You");
  if (others.length > limit) names.push(`${others.length - limit} more`);
  return new Intl.ListFormat("en").format(names);
}
