// Turns IndexedDB databases into JSON and back, with no help from Bulb's own storage code.
import { readFileSync } from "node:fs";
import { openDB } from "idb";
import { accountMigrations, deviceMigrations } from "../../../sw/store/migrations.ts";

export const PRESENT_VERSIONS = {
  device: deviceMigrations.length,
  account: accountMigrations.length,
};

export function fixtureUrl({ device, account }) {
  return new URL(`fixtures/device-${device}-account-${account}.json`, import.meta.url);
}

export function readFixture(url) {
  return JSON.parse(readFileSync(url, "utf8"));
}

/** Tags what JSON cannot hold. */
async function encode(value) {
  if (value === Infinity) return { $: "Infinity" };
  if (value instanceof Map) return { $: "Map", entries: await encode([...value]) };
  if (value instanceof Blob) return { $: "Blob", text: await value.text(), type: value.type };
  if (Array.isArray(value)) return Promise.all(value.map(encode));
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(await encode(entries));
}

function decode(value) {
  if (Array.isArray(value)) return value.map(decode);
  if (typeof value !== "object" || value === null) return value;
  if (value.$ === "Infinity") return Infinity;
  if (value.$ === "Map") return new Map(decode(value.entries));
  if (value.$ === "Blob") return new Blob([value.text], { type: value.type });
  return Object.fromEntries(decode(Object.entries(value)));
}

export async function dumpDatabase(name) {
  const db = await openDB(name);
  const stores = {};
  for (const storeName of db.objectStoreNames) {
    const { store } = db.transaction(storeName);
    const indexes = Object.fromEntries(
      [...store.indexNames].map((index) => [index, store.index(index).keyPath]),
    );
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
    stores[storeName] = {
      indexes,
      records: await encode(keys.map((key, index) => [key, values[index]])),
    };
  }
  db.close();
  return { name, version: db.version, stores };
}

export async function restoreDatabase({ name, version, stores }) {
  const db = await openDB(name, version, {
    upgrade(upgrading) {
      for (const [storeName, { indexes, records }] of Object.entries(stores)) {
        const store = upgrading.createObjectStore(storeName);
        for (const [index, keyPath] of Object.entries(indexes)) store.createIndex(index, keyPath);
        for (const [key, value] of decode(records)) store.put(value, key);
      }
    },
  });
  db.close();
}
