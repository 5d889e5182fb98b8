import { computed, type ReadonlySignal } from "@preact/signals";
import { groupsOfUser } from "../../sw/model/directory.ts";
import type { Action } from "../../sw/model/intents.ts";
import { hashFromNarrow } from "../../sw/model/links.ts";
import { channelIdOf, type Narrow } from "../../sw/model/narrow.ts";
import {
  overlayChannels,
  overlayMutedUsers,
  overlaySettings,
  overlayStarred,
  overlayUnreads,
  overlayVisibilities,
} from "../../sw/model/overlay.ts";
import { randomId } from "../../sw/model/random.ts";
import { countUnreads, type Muting } from "../../sw/model/unreads.ts";
import type { Status } from "../../sw/protocol.ts";
import { accountDatabase, type AccountDatabase } from "../../sw/store/account.ts";
import type { Account } from "../../sw/store/device.ts";
import { enqueue, type Stamp } from "../../sw/store/intents.ts";
import type { AccountPreferences, Tx } from "../../sw/store/schema.ts";
import { tell } from "../link/ask.ts";
import { requestBackgroundSync, statuses } from "../link/keep-alive.ts";
import { broadcast } from "../link/notices.ts";
import { accounts, device } from "./device.ts";
import { Directory } from "./directory.ts";
import { Mirror } from "./mirror.ts";
import { save } from "./saving.ts";
import { mirrorAccount } from "./stored.ts";

export function stamp(): Stamp {
  return { id: randomId(Math.random), createdAt: Date.now() };
}

const CONNECTING: Status = { state: "connecting" };

/**
 * One account as views see it: what is stored, with pending intents laid over it. Every getter
 * reads signals, so a component that uses one renders again when it changes.
 */
export class AccountState {
  readonly id: string;
  readonly selfId: number;
  /** For one-off reads. Use `useQuery` or `mirror` for those that should stay current. */
  readonly db: AccountDatabase;
  readonly mirror: Mirror;
  readonly people: Directory;
  /** What the server last said, without intents. Each record is `undefined` until it is read. */
  readonly stored: ReturnType<typeof mirrorAccount>;

  constructor(private readonly initial: Account) {
    const accountId = initial.id;
    this.id = accountId;
    this.selfId = initial.userId;
    this.db = accountDatabase(device, accountId, {
      onCommit(changes) {
        broadcast({ type: "changes", accountId, changes });
        tell("nudge", { accountId, changes });
        if (changes.intents) void requestBackgroundSync();
      },
    });
    this.mirror = new Mirror(this.db);
    this.stored = mirrorAccount(this.mirror);
    this.people = new Directory(this.mirror);
  }

  /** Where and as whom it is logged in. */
  get login(): Account {
    return accounts.value?.find(({ id }) => id === this.id) ?? this.initial;
  }

  readonly #status = computed(() => statuses.value.get(this.id) ?? CONNECTING);
  get status(): Status {
    return this.#status.value;
  }

  readonly #isOnline = computed(
    () => this.status.state === "current" || this.status.state === "updating",
  );
  /** Whether a request is likely to be answered. */
  get isOnline(): boolean {
    return this.#isOnline.value;
  }

  readonly #hasData = computed(() =>
    [this.stored.realm, this.stored.settings, this.stored.self].every(
      ({ value }) => value !== undefined,
    ),
  );
  /** Whether a register has been stored and read. Until then `realm`, `self` and `settings` throw. */
  get hasData(): boolean {
    return this.#hasData.value;
  }

  get realm() {
    return required(this.stored.realm);
  }

  get self() {
    return required(this.stored.self);
  }

  readonly #queueId = computed(() => this.stored.queue.value?.id);
  /** Changes at each register, after which whatever a view fetched is worth fetching again. */
  get queueId(): string | undefined {
    return this.#queueId.value;
  }

  readonly #intents = computed(() =>
    [...this.stored.intents.value.values()].sort((a, b) => a.order - b.order),
  );
  /** The whole outbox, oldest first. */
  get intents() {
    return this.#intents.value;
  }

  get drafts() {
    return this.stored.drafts.value;
  }

  /** What has been typed into the editors of messages, by message id. */
  get edits() {
    return this.stored.edits.value;
  }

  get preferences(): AccountPreferences {
    return this.stored.preferences.value.get("account") ?? {};
  }

  readonly #settings = computed(() =>
    overlaySettings(required(this.stored.settings), this.intents),
  );
  get settings() {
    return this.#settings.value;
  }

  readonly #channels = computed(() => overlayChannels(this.stored.channels.value, this.intents));
  /** Every channel that the user can see, subscribed or not. */
  get channels() {
    return this.#channels.value;
  }

  readonly #unreads = computed(() => overlayUnreads(this.stored.unreads.value, this.intents));
  /** By conversation key, muted ones included. */
  get unreads() {
    return this.#unreads.value;
  }

  readonly #starredList = computed(() =>
    overlayStarred(this.stored.starredIds.value ?? NONE, this.intents),
  );
  readonly #starredIds = computed<ReadonlySet<number>>(() => new Set(this.#starredList.value));
  get starredIds() {
    return this.#starredIds.value;
  }

  readonly #mutedList = computed(() =>
    overlayMutedUsers(this.stored.mutedUserIds.value ?? NONE, this.intents),
  );
  readonly #visibilities = computed(() =>
    overlayVisibilities(this.stored.visibilities.value ?? NO_VISIBILITIES, this.intents),
  );
  readonly #muting = computed<Muting>(() => ({
    channels: this.channels,
    visibilities: this.#visibilities.value,
    mutedUserIds: new Set(this.#mutedList.value),
  }));
  get muting() {
    return this.#muting.value;
  }

  readonly #counts = computed(() => countUnreads(this.unreads.values(), this.muting));
  get counts() {
    return this.#counts.value;
  }

  readonly #groupIds = computed(() => groupsOfUser(this.stored.groups.value ?? [], this.selfId));
  /** The groups that the user is in. */
  get groupIds(): ReadonlySet<number> {
    return this.#groupIds.value;
  }

  /** The fragment that shows a narrow. */
  href(narrow: Narrow, near?: number): string {
    const channelName = this.channels.get(channelIdOf(narrow) ?? 0)?.name;
    return hashFromNarrow(narrow, { channelName, near });
  }

  /** Writes what the user made, and tells the worker and other tabs. It rejects if that failed. */
  write<Result>(work: (tx: Tx) => Result | Promise<Result>): Promise<Result> {
    return save(() => this.db.writeOwned(work));
  }

  /** Stores an action, which then shows at once and reaches the server when it can. */
  act(action: Action): Promise<void> {
    return this.write((tx) => enqueue(tx, action, stamp()));
  }

  /** `change` is given what is stored, not what shows, so that two quick changes both count. */
  changePreferences(change: (stored: AccountPreferences) => AccountPreferences): Promise<void> {
    return this.write(async (tx) => {
      const stored = (await tx.get("preferences", "account")) ?? {};
      tx.put("preferences", "account", { ...stored, ...change(stored) });
    });
  }
}

const NONE: number[] = [];
const NO_VISIBILITIES: Muting["visibilities"] = new Map();

function required<Value>(record: ReadonlySignal<Value | undefined>): Value {
  if (record.value === undefined) throw new Error("This account has no data yet.");
  return record.value;
}
