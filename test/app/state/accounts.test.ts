import "fake-indexeddb/auto";
import { expect, test, vi } from "vitest";
import { accountDatabase } from "../../../sw/store/account.ts";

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
  const { device, loadDevice } = await import("../../../app/state/device.ts");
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

  await star([1, 2]);
  killWorker();
  await expect.poll(shown).toEqual([1, 2]);
});
