import type { IDBPObjectStore, IDBPTransaction } from "idb";

/** A database's stores. Every key is given beside its value, not read out of it. */
export type Stores<Schema> = Record<keyof Schema, { key: string | number; value: unknown }>;
export type StoreName<Schema> = keyof Schema & string;

/** The keys that a transaction wrote, by store. */
export type Changes<Schema extends Stores<Schema>> = {
  [Name in keyof Schema]?: Schema[Name]["key"][] | "all";
};

type Key = string | number;
type Native = IDBPTransaction<unknown, string[], "readonly" | "readwrite">;
type NativeStore = IDBPObjectStore<unknown, string[], string, "readwrite">;

interface Query {
  index?: string;
  range?: IDBKeyRange | IDBValidKey;
  limit?: number;
  /** Start from the highest key. The result is then in descending order. */
  reverse?: boolean;
}

/** Reading many records backwards in one request is new, and several times faster than a cursor. */
const readsBackwardsAtOnce = () => "getAllRecords" in IDBObjectStore.prototype;

/**
 * A transaction that holds its writes back until they are needed, so that a record which a
 * thousand events touch is written once, and that remembers what it changed.
 * Await nothing but its own methods while it is open: IndexedDB commits at the first idle moment.
 */
export class Transaction<Schema extends Stores<Schema>> {
  readonly #native: Native;
  readonly #seen = new Map<string, Map<Key, unknown>>();
  /** The stores of which `#seen` holds every record. */
  readonly #seenWhole = new Set<string>();
  readonly #unwritten = new Map<string, Set<Key>>();
  readonly #changed = new Map<string, Set<Key> | "all">();

  constructor(native: Native) {
    this.#native = native;
  }

  async get<Name extends StoreName<Schema>>(
    name: Name,
    key: Schema[Name]["key"],
  ): Promise<Schema[Name]["value"] | undefined> {
    const seen = entryOf(this.#seen, name, () => new Map<Key, unknown>());
    if (!seen.has(key) && !this.#seenWhole.has(name)) {
      const value: unknown = await this.#store(name).get(key);
      if (!seen.has(key)) seen.set(key, value);
    }
    return seen.get(key);
  }

  /** The records that exist among `keys`, in that order. */
  async getMany<Name extends StoreName<Schema>>(
    name: Name,
    keys: Iterable<Schema[Name]["key"]>,
  ): Promise<Schema[Name]["value"][]> {
    const values = await Promise.all([...keys].map((key) => this.get(name, key)));
    return values.filter((value) => value !== undefined);
  }

  async list<Name extends StoreName<Schema>>(
    name: Name,
    { index, range, limit, reverse }: Query = {},
  ): Promise<Schema[Name]["value"][]> {
    const source = this.#source(name, index);
    if (!reverse) return (await source.getAll(range, limit)) as unknown[];
    if (readsBackwardsAtOnce()) {
      const options = { query: range, count: limit, direction: "prev" };
      return (await source.getAll(options as unknown as IDBKeyRange)) as unknown[];
    }
    const values: unknown[] = [];
    for (let cursor = await source.openCursor(range, "prev"); cursor;) {
      values.push(cursor.value);
      cursor = values.length === limit ? null : await cursor.continue();
    }
    return values;
  }

  /** A whole store, in no order. After the first call, this and `get` cost no further read. */
  async listAll<Name extends StoreName<Schema>>(name: Name): Promise<Schema[Name]["value"][]> {
    const seen = entryOf(this.#seen, name, () => new Map<Key, unknown>());
    if (!this.#seenWhole.has(name)) {
      const [keys, values] = await Promise.all([this.keys(name), this.list(name)]);
      for (const [index, key] of keys.entries()) if (!seen.has(key)) seen.set(key, values[index]);
      this.#seenWhole.add(name);
    }
    return [...seen.values()].filter((value) => value !== undefined);
  }

  async keys<Name extends StoreName<Schema>>(
    name: Name,
    { index, range, limit }: Omit<Query, "reverse"> = {},
  ): Promise<Schema[Name]["key"][]> {
    return (await this.#source(name, index).getAllKeys(range, limit)) as Key[];
  }

  count(name: StoreName<Schema>, { index, range }: Query = {}): Promise<number> {
    return this.#source(name, index).count(range);
  }

  /** Writes `value`, or deletes the record if `value` is `undefined`. */
  put<Name extends StoreName<Schema>>(
    name: Name,
    key: Schema[Name]["key"],
    value: Schema[Name]["value"] | undefined,
  ): void {
    entryOf(this.#seen, name, () => new Map<Key, unknown>()).set(key, value);
    entryOf(this.#unwritten, name, () => new Set<Key>()).add(key);
    const changed = entryOf(this.#changed, name, () => new Set<Key>());
    if (changed !== "all") changed.add(key);
  }

  delete<Name extends StoreName<Schema>>(name: Name, key: Schema[Name]["key"]): void {
    this.put(name, key, undefined);
  }

  clear(name: StoreName<Schema>): void {
    this.#seen.delete(name);
    this.#seenWhole.add(name);
    this.#unwritten.delete(name);
    this.#changed.set(name, "all");
    leaveToTransaction(this.#store(name).clear());
  }

  get changes(): Changes<Schema> {
    const entries = [...this.#changed].map(([name, keys]) => [
      name,
      keys === "all" ? keys : [...keys],
    ]);
    return Object.fromEntries(entries) as Changes<Schema>;
  }

  /** Hands the writes held back to IndexedDB. */
  flush(names: Iterable<string> = this.#unwritten.keys()): void {
    for (const name of names) {
      for (const key of this.#unwritten.get(name) ?? []) {
        const value = this.#seen.get(name)?.get(key);
        const store = this.#store(name);
        leaveToTransaction(value === undefined ? store.delete(key) : store.put(value, key));
      }
      this.#unwritten.delete(name);
    }
  }

  #store(name: string): NativeStore {
    // Typed as writable either way: in a read, IndexedDB itself refuses the write.
    const store: unknown = this.#native.objectStore(name);
    return store as NativeStore;
  }

  #source(name: string, index: string | undefined) {
    this.flush([name]);
    return index === undefined ? this.#store(name) : this.#store(name).index(index);
  }
}

/** A failed write aborts the whole transaction, which reports it. */
function leaveToTransaction(request: Promise<unknown>): void {
  request.catch(() => undefined);
}

function entryOf<Value>(map: Map<string, Value>, name: string, create: () => Value): Value {
  const value = map.get(name) ?? create();
  map.set(name, value);
  return value;
}
