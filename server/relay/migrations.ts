/**
 * Append only: entry N takes the database to version N + 1, and a released entry never changes.
 * Each version has a fixture in test/server/relay/fixtures that a test upgrades to the present.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE accounts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    server TEXT NOT NULL,
    user_id INTEGER NOT NULL,
    sealed_login TEXT NOT NULL,
    queue_id TEXT,
    last_message_id INTEGER NOT NULL,
    mention_ids TEXT NOT NULL,
    UNIQUE (server, user_id)
  );
  CREATE TABLE devices (
    id TEXT PRIMARY KEY,
    account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    token_hash TEXT NOT NULL,
    sealed_subscription TEXT NOT NULL,
    hide_text INTEGER NOT NULL
  );
  CREATE INDEX devices_by_account ON devices (account_id);
  CREATE TABLE pushes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    device_id TEXT NOT NULL REFERENCES devices ON DELETE CASCADE,
    message_id INTEGER,
    sealed_notice TEXT NOT NULL,
    expires_at INTEGER NOT NULL
  );
  CREATE INDEX pushes_by_device ON pushes (device_id, id);
  CREATE TABLE notified (
    device_id TEXT NOT NULL REFERENCES devices ON DELETE CASCADE,
    message_id INTEGER NOT NULL,
    withdrawn INTEGER NOT NULL,
    PRIMARY KEY (device_id, message_id)
  ) WITHOUT ROWID;
  `,
];
