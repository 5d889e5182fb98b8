import "fake-indexeddb/auto";
import { IDBFactory, IDBObjectStore } from "fake-indexeddb";

/** How many messages must be evicted before a write fits again. */
let shortfall = 0;

const { put, delete: remove } = IDBObjectStore.prototype;

// As in Chromium: full storage fails a transaction that adds anything, but not one that only deletes.
IDBObjectStore.prototype.put = function (...args) {
  const request = put.apply(this, args);
  if (shortfall > 0) {
    const tx = this.transaction;
    queueMicrotask(() => tx._state !== "finished" && tx._abort("QuotaExceededError"));
  }
  return request;
};

IDBObjectStore.prototype.delete = function (...args) {
  if (this.name === "messages") shortfall--;
  return remove.apply(this, args);
};

/** Gives the test an empty IndexedDB with room to spare. */
export function resetStorage() {
  globalThis.indexedDB = new IDBFactory();
  shortfall = 0;
}

/** Refuses writes until this many messages have been evicted. 0 ends that. */
export function fillStorage(messagesToEvict = Infinity) {
  shortfall = messagesToEvict;
}

let queuedTasks = 0;
const queueTask = globalThis.setImmediate;

// fake-indexeddb does each step of its work in such a task, so counting them tells when it is done.
globalThis.setImmediate = (callback, ...args) => {
  queuedTasks++;
  return queueTask(callback, ...args);
};

export function nextTask() {
  return new Promise((resolve) => queueTask(resolve));
}

/** Waits until IndexedDB, and all that it sets off, has nothing left to do. */
export async function settle() {
  for (let quiet = 0; quiet < 2;) {
    const before = queuedTasks;
    await nextTask();
    quiet = queuedTasks === before ? quiet + 1 : 0;
  }
}
