import { signal, type Signal } from "@preact/signals";
import type { User } from "../../sw/model/directory.ts";
import { bucketOfUser, USER_BUCKETS } from "../../sw/store/users.ts";
import type { Mirror, Watcher } from "./mirror.ts";

/** Reading 30,000 people at once would hold up the page, so they come a few buckets at a time. */
const BUCKETS_PER_READ = 16;

/** The people of an organization, read from the store only as views ask for them. */
export class Directory {
  readonly #buckets = new Map<number, Signal<readonly User[] | undefined>>();
  readonly #unread = new Set<number>();
  readonly #everyone = signal<readonly User[]>();
  #wantsEveryone = false;

  constructor(private readonly mirror: Mirror) {
    mirror.watch(this.#watcher);
  }

  /** `undefined` until read, and for someone whom the user may not see. */
  get(userId: number): User | undefined {
    return this.#bucket(bucketOfUser(userId)).value?.find(({ user_id }) => user_id === userId);
  }

  /** Whether `get` has its final answer for this person. */
  hasRead(userId: number): boolean {
    return this.#bucket(bucketOfUser(userId)).value !== undefined;
  }

  /** All people and bots, deactivated ones too, in no order. `undefined` until all are read. */
  get everyone(): readonly User[] | undefined {
    if (!this.#wantsEveryone) {
      this.#wantsEveryone = true;
      for (let key = 0; key < USER_BUCKETS; key++) this.#bucket(key);
      this.mirror.rerun(this.#watcher);
    }
    return this.#everyone.value;
  }

  #bucket(key: number) {
    const known = this.#buckets.get(key);
    if (known) return known;
    const bucket = signal<readonly User[]>();
    this.#buckets.set(key, bucket);
    this.#unread.add(key);
    this.mirror.rerun(this.#watcher);
    return bucket;
  }

  readonly #watcher: Watcher = async (tx, { users = [] }, isFresh) => {
    for (const key of users === "all" ? this.#buckets.keys() : users) {
      if (this.#buckets.has(key)) this.#unread.add(key);
    }
    const keys = [...this.#unread].slice(0, BUCKETS_PER_READ);
    if (keys.length === 0 && !isFresh) return undefined;
    const buckets = await Promise.all(keys.map((key) => tx.get("users", key)));
    return () => {
      for (const [index, key] of keys.entries()) {
        this.#unread.delete(key);
        this.#bucket(key).value = buckets[index] ?? [];
      }
      if (this.#unread.size > 0) this.mirror.rerun(this.#watcher);
      else if (this.#wantsEveryone) {
        this.#everyone.value = [...this.#buckets.values()].flatMap((bucket) => bucket.peek() ?? []);
      }
    };
  };
}
