import { batch, signal } from "@preact/signals";
import { withoutIds } from "../../sw/model/id-lists.ts";
import type { Message } from "../../sw/model/message.ts";
import { rowFromMessage, type SearchRow } from "../../sw/model/search-chunks.ts";
import type { Filter } from "../../sw/model/search-filter.ts";
import { isEqual } from "../../sw/model/equal.ts";
import type { AccountChanges } from "../../sw/store/schema.ts";
import { readRows, scanIndex } from "../../sw/store/search.ts";
import { ask } from "../link/ask.ts";
import { onNotice } from "../link/notices.ts";
import type { AccountState } from "../state/account-state.ts";

const PAGE = 20;
/** The least that a result takes with its bar. A screenful of them comes first, and paints sooner. */
const RESULT_HEIGHT = 100;
const SERVER_PAGE = 50;
/** While a scan goes on, its count is shown this often. */
const COUNT_EVERY_MS = 100;

export interface DeviceResult {
  isDone: boolean;
  /** How many messages have been looked at. */
  searched: number;
  error?: unknown;
}

export interface ServerResult {
  state: "unasked" | "asking" | "partial" | "done" | "failed";
  error?: unknown;
}

/** One query's results: this device's and the server's, merged, and kept in step with the store. */
export class Search {
  /** The results on show, newest first. `undefined` until the first are in. */
  readonly messages = signal<readonly Message[]>();
  readonly count = signal(0);
  readonly device = signal<DeviceResult>({ isDone: false, searched: 0 });
  readonly server = signal<ServerResult>({ state: "unasked" });

  #found: number[] = [];
  readonly #fromServer = new Map<number, Message>();
  readonly #fetched = new Set<number>();
  #anchor: number | "newest" = "newest";
  #limit = PAGE;
  /** The reads of the store take turns, so that a later one has the last word. */
  #turn = Promise.resolve();
  #stopListening: (() => void) | undefined;

  constructor(
    private readonly account: AccountState,
    readonly filter: Filter,
  ) {}

  start(): void {
    const stopWatching = this.account.stored.intents.subscribe(() => this.#fetchActedOn());
    const stopHearing = onNotice((notice) => {
      if (notice.type !== "changes" || notice.accountId !== this.account.id) return;
      const { messages } = notice.changes;
      if (messages) this.#inTurn(() => this.#revise(messages));
    });
    this.#stopListening = () => {
      stopWatching();
      stopHearing();
    };
    this.#inTurn(() => this.#scan());
  }

  stop(): void {
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  get hasMore(): boolean {
    const isServerLeft = this.server.value.state === "partial" && this.account.isOnline;
    return this.count.value > (this.messages.value?.length ?? 0) || isServerLeft;
  }

  showMore(): void {
    this.#limit = (this.messages.peek()?.length ?? 0) + PAGE;
    this.#inTurn(() => this.#show());
    // Past the server's last answer, the list would lack what only the server has.
    const lastId = this.#ids()[this.#limit - 1] ?? 0;
    const isPastAnswer = this.#anchor !== "newest" && lastId < this.#anchor;
    if (isPastAnswer && this.server.peek().state === "partial" && this.account.isOnline) {
      void this.askServer();
    }
  }

  /** Fetches the server's next page of results. */
  async askServer(): Promise<void> {
    const { terms, admits } = this.filter;
    this.server.value = { state: "asking" };
    try {
      const { messages, foundOldest } = await ask("searchServer", {
        accountId: this.account.id,
        terms,
        anchor: this.#anchor,
        limit: SERVER_PAGE,
      });
      this.#anchor = messages[0]?.id ?? this.#anchor;
      for (const message of messages) {
        if (admits(rowFromMessage(message))) this.#fromServer.set(message.id, message);
      }
      const state = foundOldest || messages.length === 0 ? "done" : "partial";
      this.#inTurn(() => this.#show(() => (this.server.value = { state })));
    } catch (error) {
      this.server.value = { state: "failed", error };
    }
  }

  /** Events change only stored messages, so a result that the user acts on must become one. */
  #fetchActedOn(): void {
    for (const { action } of this.account.intents) {
      const messageId = "messageId" in action ? action.messageId : 0;
      if (!this.#fromServer.has(messageId) || this.#fetched.has(messageId)) continue;
      this.#fetched.add(messageId);
      ask("loadMessage", { accountId: this.account.id, messageId }).then(
        (message) => {
          if (!message) this.#fromServer.delete(messageId);
          this.#inTurn(() => this.#show());
        },
        // Offline, the intent's next step brings another try.
        () => this.#fetched.delete(messageId),
      );
    }
  }

  #inTurn(work: () => Promise<void>): void {
    this.#turn = this.#turn
      .then(() => (this.#stopListening ? work() : undefined))
      .catch((error: unknown) => {
        this.device.value = { ...this.device.peek(), isDone: true, error };
      });
  }

  #ids(): number[] {
    return [...new Set([...this.#found, ...this.#fromServer.keys()])].sort((a, b) => b - a);
  }

  #collect(rows: readonly SearchRow[]): void {
    for (const row of rows) if (this.filter.matches?.(row)) this.#found.push(row.id);
  }

  async #scan(): Promise<void> {
    this.#found = [];
    let searched = 0;
    let shownCount = 0;
    let shownAt = performance.now();
    for await (const rows of this.filter.matches ? scanIndex(this.account.db) : []) {
      if (!this.#stopListening) return;
      this.#collect(rows);
      searched += rows.length;
      const isDue = shownCount === 0 || performance.now() - shownAt > COUNT_EVERY_MS;
      if (!isDue || this.#found.length === shownCount) continue;
      if ((this.messages.peek()?.length ?? 0) < this.#limit) await this.#show();
      else this.count.value = this.#found.length;
      // The rest of the scan would hold up the frame with the first results.
      if (shownCount === 0 && !document.hidden) await new Promise(requestAnimationFrame);
      [shownCount, shownAt] = [this.#found.length, performance.now()];
    }
    await this.#show(() => (this.device.value = { isDone: true, searched }));
  }

  /** Follows new messages, edits, moves and deletions. */
  async #revise(ids: NonNullable<AccountChanges["messages"]>): Promise<void> {
    if (ids === "all") return this.#scan();
    this.#found = withoutIds(this.#found, ids);
    const stored = new Map<number, SearchRow>();
    for await (const rows of readRows(this.account.db, ids)) {
      this.#collect(rows);
      for (const row of rows) stored.set(row.id, row);
    }
    // The server's word on a message holds only while the message is as it was.
    for (const id of ids) {
      const message = this.#fromServer.get(id);
      const before = message && rowFromMessage(message);
      const after = stored.get(id);
      if (!isEqual([before?.text, before?.conversation], [after?.text, after?.conversation])) {
        this.#fromServer.delete(id);
      }
    }
    await this.#show();
  }

  async #show(alongside?: () => void): Promise<void> {
    const all = this.#ids();
    const isFirst = !alongside && !this.messages.peek();
    const ids = all.slice(0, isFirst ? Math.min(innerHeight / RESULT_HEIGHT, PAGE) : this.#limit);
    const stored = await this.account.db.read(
      (tx) => Promise.all(ids.map((id) => tx.get("messages", id))),
      ["messages"],
    );
    // An unchanged message stays the same object, which spares its row a render.
    const before = new Map(this.messages.peek()?.map((message) => [message.id, message]));
    const messages = ids.flatMap((id, index) => {
      const message = stored[index] ?? this.#fromServer.get(id);
      return (isEqual(before.get(id), message) ? before.get(id) : message) ?? [];
    });
    if (messages.length < ids.length) {
      // They were evicted, and their rows have yet to be swept.
      const gone = ids.filter((_, index) => !stored[index]);
      this.#found = withoutIds(this.#found, gone);
      return this.#show(alongside);
    }
    batch(() => {
      this.messages.value = messages;
      this.count.value = all.length;
      alongside?.();
    });
  }
}
