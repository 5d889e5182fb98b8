import type { User } from "../model/directory.ts";
import { isEqual } from "../model/equal.ts";
import type { Tx } from "./schema.ts";

export const USER_BUCKETS = 256;

export function bucketOfUser(userId: number): number {
  return userId % USER_BUCKETS;
}

export async function getUser(tx: Tx, userId: number): Promise<User | undefined> {
  return (await tx.get("users", bucketOfUser(userId)))?.find((user) => user.user_id === userId);
}

/** `undefined` removes the user. */
export async function putUser(tx: Tx, userId: number, user: User | undefined): Promise<void> {
  const key = bucketOfUser(userId);
  const others = ((await tx.get("users", key)) ?? []).filter(({ user_id }) => user_id !== userId);
  tx.put("users", key, user ? sortById([...others, user]) : others);
}

/** Replaces the directory, writing only the buckets that changed. */
export async function replaceUsers(tx: Tx, users: readonly User[]): Promise<void> {
  const buckets = Array.from({ length: USER_BUCKETS }, (): User[] => []);
  for (const user of users) buckets[bucketOfUser(user.user_id)]?.push(user);
  const replace = async (bucket: User[], key: number) => {
    const stored = (await tx.get("users", key)) ?? [];
    if (!isEqual(stored, sortById(bucket))) tx.put("users", key, bucket);
  };
  await Promise.all(buckets.map(replace));
}

function sortById(users: User[]): User[] {
  return users.sort((a, b) => a.user_id - b.user_id);
}
