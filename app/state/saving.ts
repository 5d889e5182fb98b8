import { isStorageFull } from "../../sw/store/database.ts";
import { ask } from "../link/ask.ts";

const inFlight = new Set<Promise<unknown>>();

/** Runs a write of the user's data. If storage is full, cached data is evicted to make room. */
export async function save<Result>(write: () => Promise<Result>): Promise<Result> {
  const saving = withEviction(write);
  inFlight.add(saving);
  try {
    return await saving;
  } finally {
    inFlight.delete(saving);
  }
}

/** Resolves once every write begun so far has ended, to whether all of them succeeded. */
export async function whenSaved(): Promise<boolean> {
  return (await Promise.allSettled(inFlight)).every(({ status }) => status === "fulfilled");
}

async function withEviction<Result>(write: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await write();
    } catch (error) {
      if (!isStorageFull(error) || !(await ask("freeSpace", {}))) throw error;
    }
  }
}
