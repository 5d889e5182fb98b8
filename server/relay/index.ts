import { join } from "node:path";
import { describeError } from "../../sw/api/errors.ts";
import { StartError } from "../start-error.ts";
import { Database } from "./database.ts";
import { Relay, type RelayOptions } from "./relay.ts";

/** Opens the database in `dataDir` and resumes every watch. @throws StartError */
export function startRelay(dataDir: string, options: Omit<RelayOptions, "db">): Relay {
  const file = join(dataDir, "relay.db");
  try {
    return new Relay({ ...options, db: new Database(file) });
  } catch (error) {
    throw new StartError(`cannot use ${file}: ${describeError(error)}`);
  }
}
