import "fake-indexeddb/auto";
import { expect, test, vi } from "vitest";
import { accountDatabase } from "../../../sw/store/account.ts";
import { deviceDatabase } from "../../../sw/store/device.ts";
import { putUser } from "../../../sw/store/users.ts";

const hello = vi.hoisted(() =>
  vi
    .fn(() => new Promise(() => undefined))
    .mockResolvedValueOnce({
      lifeLock: "first worker",
      statuses: new Map(),
    }),
);
vi.mock("../../../app/link/ask.ts", () => ({ ask: hello, tell() {}, repeatUnanswered() {} }));
vi.mock("../../../app/link/registration.ts", () => ({ register: async () => undefined }));

test("a window shows what a worker stored and died before announcing", async () => {
  let killWorker;
  const locks = { request: (_name, _options, onReleased) => (killWorker = onReleased) };
  vi.stubGlobal("navigator", { locks, serviceWorker: new EventTarget() });
  vi.stubGlobal("document", new EventTarget());
  vi.stubGlobal("location", new URL("https://bulb.example.com/"));
  vi.stubGlobal("addEventListener", () => undefined);
  const { device, loadDevice, preferences } = await import("../../../app/state/device.ts");
  const { currentAccount } = await import("../../../app/state/accounts.ts");
  const { keepWorkerAlive } = await import("../../../app/link/keep-alive.ts");

  await device.write((tx) => tx.put("accounts", "ada", { id: "ada", userId: 9 }));
  const star = (ids) =>
    accountDatabase(device, "ada").write((tx) => tx.put("state", "starredIds", ids));
  await star([1]);
  await loadDevice();
  keepWorkerAlive();
  const shown = () => [...currentAccount.value.starredIds];
  await expect.poll(shown).toEqual([1]);

  const { people } = currentAccount.value;
  await expect.poll(() => people.hasRead(10)).toBe(true);

  await star([1, 2]);
  await accountDatabase(device, "ada").write((tx) => putUser(tx, 10, { user_id: 10 }));
  await deviceDatabase().write((tx) => tx.put("preferences", "device", { theme: "dark" }));
  killWorker();
  await expect.poll(shown).toEqual([1, 2]);
  await expect.poll(() => people.get(10)).toBeDefined();
  await expect.poll(() => preferences.value.theme).toBe("dark");
});

test("a read that was under way does not take a new preference back", async () => {
  const { loadDevice, preferences, setPreferences } = await import("../../../app/state/device.ts");
  const reading = loadDevice();
  await new Promise((resolve) => setImmediate(resolve));
  const saving = setPreferences({ textScale: 1.5 });
  await reading;
  expect(preferences.value.textScale).toBe(1.5);
  await saving;
});
