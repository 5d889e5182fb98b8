import { createHash, randomBytes, randomUUID, timingSafeEqual } from "node:crypto";
import type { Database } from "./database.ts";
import { seal, unseal } from "./seal.ts";
import type { Subscription } from "./subscription.ts";

export interface Login {
  email: string;
  apiKey: string;
}

/** How far an account's messages have been judged. */
export interface Progress {
  lastMessageId: number;
  /** Recent messages known to mention the user, so that only a mention new in an edit notifies. */
  mentionIds: number[];
}

export interface Account {
  id: number;
  server: string;
  userId: number;
  login: Login;
  /** Kept so that the run after a crash can delete the queue that was left behind. */
  queueId: string | null;
  progress: Progress;
}

export interface Device {
  id: string;
  accountId: number;
  tokenHash: string;
  subscription: Subscription;
  hideText: boolean;
}

interface AccountRow {
  id: number;
  server: string;
  user_id: number;
  sealed_login: string;
  queue_id: string | null;
  last_message_id: number;
  mention_ids: string;
}

interface DeviceRow {
  id: string;
  account_id: number;
  token_hash: string;
  sealed_subscription: string;
  hide_text: number;
}

const hash = (token: string) => createHash("sha256").update(token).digest("hex");

export function holdsToken(device: Device, token: string): boolean {
  return timingSafeEqual(Buffer.from(device.tokenHash), Buffer.from(hash(token)));
}

/** The stored accounts and their devices. Logins and subscriptions are encrypted. */
export class Registry {
  constructor(
    private readonly db: Database,
    private readonly key: Buffer,
  ) {}

  accounts(): Account[] {
    return this.#accounts("TRUE");
  }

  account(id: number): Account | undefined {
    return this.#accounts("id = ?", id)[0];
  }

  findAccount(server: string, userId: number): Account | undefined {
    return this.#accounts("server = ? AND user_id = ?", server, userId)[0];
  }

  addAccount(server: string, userId: number, login: Login, progress: Progress): Account {
    this.db.run(
      `INSERT INTO accounts (server, user_id, sealed_login, last_message_id, mention_ids)
       VALUES (?, ?, ?, ?, ?)`,
      server,
      userId,
      seal(this.key, login),
      progress.lastMessageId,
      JSON.stringify(progress.mentionIds),
    );
    return this.findAccount(server, userId) as Account;
  }

  saveQueue(accountId: number, queueId: string | null): void {
    this.db.run("UPDATE accounts SET queue_id = ? WHERE id = ?", queueId, accountId);
  }

  saveProgress(accountId: number, { lastMessageId, mentionIds }: Progress): void {
    const sql = "UPDATE accounts SET last_message_id = ?, mention_ids = ? WHERE id = ?";
    this.db.run(sql, lastMessageId, JSON.stringify(mentionIds), accountId);
  }

  /** Its devices and their waiting pushes go with it. */
  removeAccount(id: number): void {
    this.db.run("DELETE FROM accounts WHERE id = ?", id);
    this.db.scrub();
  }

  device(id: string): Device | undefined {
    return this.#devices("id = ?", id)[0];
  }

  devicesOf(accountId: number): Device[] {
    return this.#devices("account_id = ?", accountId);
  }

  /** Adds a device, or renews the one with `id`. Only a hash of its new token is kept. */
  saveDevice(
    accountId: number,
    { subscription, hideText }: Pick<Device, "subscription" | "hideText">,
    id: string = randomUUID(),
  ): { id: string; token: string } {
    const token = randomBytes(32).toString("base64url");
    this.db.run(
      `INSERT INTO devices (id, account_id, token_hash, sealed_subscription, hide_text)
       VALUES (?1, ?2, ?3, ?4, ?5)
       ON CONFLICT (id) DO UPDATE SET token_hash = ?3, sealed_subscription = ?4, hide_text = ?5`,
      id,
      accountId,
      hash(token),
      seal(this.key, subscription),
      Number(hideText),
    );
    return { id, token };
  }

  removeDevice(id: string): void {
    this.db.run("DELETE FROM devices WHERE id = ?", id);
  }

  #accounts(condition: string, ...values: (string | number)[]): Account[] {
    const rows = this.db.all<AccountRow>(`SELECT * FROM accounts WHERE ${condition}`, ...values);
    return rows.map((row) => ({
      id: row.id,
      server: row.server,
      userId: row.user_id,
      login: unseal(this.key, row.sealed_login) as Login,
      queueId: row.queue_id,
      progress: {
        lastMessageId: row.last_message_id,
        mentionIds: JSON.parse(row.mention_ids) as number[],
      },
    }));
  }

  #devices(condition: string, value: string | number): Device[] {
    const rows = this.db.all<DeviceRow>(`SELECT * FROM devices WHERE ${condition}`, value);
    return rows.map((row) => ({
      id: row.id,
      accountId: row.account_id,
      tokenHash: row.token_hash,
      subscription: unseal(this.key, row.sealed_subscription) as Subscription,
      hideText: row.hide_text === 1,
    }));
  }
}
