import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { AccountChanges, AccountSchema, Tx } from "../../sw/store/schema.ts";
import type { AccountState } from "./account-state.ts";

/**
 * Reads from an account's database, and again after each commit to one of `stores`.
 * It gives `undefined` until the first read for these `inputs` is in.
 */
export function useQuery<Result>(
  account: AccountState,
  stores: (keyof AccountSchema)[],
  query: (tx: Tx) => Promise<Result>,
  inputs: unknown[],
): Result | undefined {
  const result = useMemo(() => signal<Result>(), [account, ...inputs]);
  useLayoutEffect(() => {
    const isAffected = (changes: AccountChanges) => stores.some((name) => changes[name]);
    return account.mirror.watch(async (tx, changes, isFresh) => {
      if (!isFresh && !isAffected(changes)) return undefined;
      const value = await query(tx);
      return () => (result.value = value);
    });
  }, [result]);
  return result.value;
}
