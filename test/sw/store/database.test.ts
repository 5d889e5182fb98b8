import { forceCloseDatabase } from "fake-indexeddb";
import { openDB, unwrap } from "idb";
import { beforeEach, expect, test, vi } from "vitest";
import { Database, NewerDatabaseError } from "../../../sw/store/database.ts";
import { resetStorage, settle } from "../../support/fake-storage.ts";

const V1 = [(db) => void db.createObjectStore("notes")];
const open = (migrations = V1, hooks = {}) => new Database({ name: "test", migrations, ...hooks });
const note = (db) => db.read((tx) => tx.get("notes", 1));

async function withNote(hooks = {}) {
  const db = open(V1, hooks);
  await db.writeOwned((tx) => tx.put("notes", 1, "kept"));
  return db;
}

beforeEach(resetStorage);

test("a transaction sees its own writes, writes a record once, and reports the keys after it commits", async () => {
  const onCommit = vi.fn();
  const db = await withNote({ onCommit });
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  await db.write(async (tx) => {
    for (let count = 0; count < 100; count++)
      tx.put("notes", 2, ((await tx.get("notes", 2)) ?? 0) + 1);
    tx.delete("notes", 1);
    expect(await tx.listAll("notes")).toEqual([100]);
    expect(onCommit).toHaveBeenCalledTimes(1);
  });
  expect(put).toHaveBeenCalledTimes(1);
  expect(onCommit).toHaveBeenLastCalledWith({ notes: [2, 1] });
  put.mockRestore();
});

test("reading backwards gives the same with and without the browser's help", async () => {
  const db = open();
  await db.write((tx) => [1, 2, 3, 4].forEach((key) => tx.put("notes", key, key)));
  const read = () =>
    db.read((tx) =>
      tx.list("notes", { range: IDBKeyRange.upperBound(3), limit: 2, reverse: true }),
    );
  expect(await read()).toEqual([3, 2]);

  const descriptor = Object.getOwnPropertyDescriptor(IDBObjectStore.prototype, "getAllRecords");
  delete IDBObjectStore.prototype.getAllRecords;
  expect(await read()).toEqual([3, 2]);
  Object.defineProperty(IDBObjectStore.prototype, "getAllRecords", descriptor);
});

test("work that throws leaves nothing behind", async () => {
  const db = await withNote();
  const work = async (tx) => {
    tx.put("notes", 1, "spoilt");
    await tx.list("notes");
    throw new Error("Half way");
  };
  await expect(db.write(work)).rejects.toThrow("Half way");
  expect(await note(db)).toBe("kept");
});

test("an upgrade does not wait for an old tab, which is then told to update", async () => {
  const oldTab = await withNote();
  const newTab = open([...V1, (db) => void db.createObjectStore("more")]);
  expect(await note(newTab)).toBe("kept");
  await expect(oldTab.write((tx) => tx.clear("notes"))).rejects.toThrow(NewerDatabaseError);
  expect(await note(newTab)).toBe("kept");
});

test("a migration that is interrupted leaves the old version whole", async () => {
  (await withNote()).close();
  const interrupted = async (_db, tx) => {
    await tx.objectStore("notes").put("half migrated", 1);
    throw new Error("Power cut");
  };
  await expect(note(open([...V1, interrupted]))).rejects.toThrow("Power cut");

  const raw = await openDB("test");
  expect([raw.version, await raw.get("notes", 1)]).toEqual([1, "kept"]);
});

test("a connection that the browser closed is opened again", async () => {
  const connections = [];
  const onLost = vi.fn();
  const db = open(
    [(upgrading) => void connections.push(upgrading.createObjectStore("notes").transaction.db)],
    { onLost },
  );
  await db.write((tx) => tx.put("notes", 1, "kept"));
  forceCloseDatabase(unwrap(connections[0]));
  await settle();

  expect(onLost).toHaveBeenCalledOnce();
  expect(await note(db)).toBe("kept");
});
