import type { Notice } from "../../sw/model/notifications-payload.ts";
import type { Database } from "./database.ts";
import { LIMITS } from "./limits.ts";
import { seal, unseal } from "./seal.ts";

/** A device is remembered to show this many notifications. Its own sync closes older ones. */
const MAX_NOTIFIED = 100;

export interface WaitingPush {
  id: number;
  notice: Notice;
  expiresAt: number;
}

/** The pushes that wait for each device, and the notifications that it may be showing. */
export class PushQueue {
  constructor(
    private readonly db: Database,
    private readonly key: Buffer,
  ) {}

  add(deviceId: string, notice: Notice, expiresAt: number): void {
    const messageId = notice.type === "message" ? notice.messageId : null;
    this.db.run(
      "INSERT INTO pushes (device_id, message_id, sealed_notice, expires_at) VALUES (?, ?, ?, ?)",
      deviceId,
      messageId,
      seal(this.key, notice),
      expiresAt,
    );
    this.#trim("pushes", "id", deviceId, LIMITS.waitingPushesPerDevice);
    if (messageId === null) return;
    this.db.run("INSERT OR REPLACE INTO notified VALUES (?, ?, FALSE)", deviceId, messageId);
    this.#trim("notified", "message_id", deviceId, MAX_NOTIFIED);
  }

  next(deviceId: string): WaitingPush | undefined {
    const [row] = this.db.all<{ id: number; sealed_notice: string; expires_at: number }>(
      "SELECT id, sealed_notice, expires_at FROM pushes WHERE device_id = ? ORDER BY id LIMIT 1",
      deviceId,
    );
    if (!row) return undefined;
    const notice = unseal(this.key, row.sealed_notice) as Notice;
    return { id: row.id, notice, expiresAt: row.expires_at };
  }

  remove(pushId: number): void {
    this.db.run("DELETE FROM pushes WHERE id = ?", pushId);
  }

  /** The messages that any of an account's devices may be showing. */
  shownIds(accountId: number): number[] {
    return this.#messageIds(
      `SELECT DISTINCT message_id FROM notified JOIN devices ON devices.id = device_id
       WHERE account_id = ? AND NOT withdrawn`,
      accountId,
    );
  }

  /** Drops these messages' waiting pushes, and notes their ids to ride on the next push. */
  withdraw(accountId: number, messageIds: readonly number[]): void {
    if (messageIds.length === 0) return;
    const affected = `device_id IN (SELECT id FROM devices WHERE account_id = ?)
      AND message_id IN (SELECT value FROM json_each(?))`;
    const ids = JSON.stringify(messageIds);
    this.db.run(`DELETE FROM pushes WHERE ${affected}`, accountId, ids);
    this.db.run(`UPDATE notified SET withdrawn = TRUE WHERE ${affected}`, accountId, ids);
  }

  withdrawnIds(deviceId: string): number[] {
    const sql = "SELECT message_id FROM notified WHERE device_id = ? AND withdrawn";
    return this.#messageIds(sql, deviceId);
  }

  /** Forgets withdrawals that the device has been told of. */
  forgetWithdrawn(deviceId: string, messageIds: readonly number[]): void {
    if (messageIds.length === 0) return;
    this.db.run(
      `DELETE FROM notified
       WHERE device_id = ? AND withdrawn AND message_id IN (SELECT value FROM json_each(?))`,
      deviceId,
      JSON.stringify(messageIds),
    );
  }

  #messageIds(sql: string, value: string | number): number[] {
    return this.db.all<{ message_id: number }>(sql, value).map((row) => row.message_id);
  }

  /** Keeps only a device's newest rows. */
  #trim(table: string, order: string, deviceId: string, keep: number): void {
    this.db.run(
      `DELETE FROM ${table} WHERE device_id = ?1 AND ${order} <=
       (SELECT ${order} FROM ${table} WHERE device_id = ?1 ORDER BY ${order} DESC LIMIT 1 OFFSET ?2)`,
      deviceId,
      keep,
    );
  }
}
