/** Runs in every page before its own scripts, and gives the measures `window.probe`. */
export function installProbe() {
  /** Milliseconds on a scale that pages and workers share. */
  const now = () => performance.timeOrigin + performance.now();

  /** Resolves with the time at which the next frame has been styled, laid out and painted. */
  const afterFrame = () =>
    new Promise<number>((resolve) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          resolve(now());
          port1.close();
        };
        port2.postMessage(null);
      }),
    );

  function when(holds: () => unknown) {
    return new Promise<void>((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`Gave up waiting for ${holds}`)), 60_000);
      const check = () => {
        if (!holds()) return;
        clearTimeout(timer);
        observer.disconnect();
        resolve();
      };
      const observer = new MutationObserver(check);
      const all = { subtree: true, childList: true, attributes: true, characterData: true };
      observer.observe(document, all);
      check();
    });
  }

  /** The time of the first frame in which something holds. */
  const painted = (holds: () => unknown) => when(holds).then(afterFrame);

  /** From the start of the navigation until text in such an element is on screen. */
  function firstShown(selector: string) {
    void when(() => document.querySelector(selector)).then(() => {
      for (const element of document.querySelectorAll(selector)) {
        element.setAttribute("elementtiming", "first");
      }
    });
    return new Promise<number>((resolve) => {
      const observer = new PerformanceObserver((list) => resolve(list.getEntries()[0].startTime));
      observer.observe({ type: "element" });
    });
  }

  const longTasks: number[] = [];
  new PerformanceObserver((list) => {
    longTasks.push(...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask" });

  const stored = (request: IDBRequest) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));

  /** Makes one request of a store in the account's database. */
  async function read(store: string, method: string, ...args: unknown[]) {
    const db = await stored(indexedDB.open(`bulb-account-${accountId()}`));
    const records = db.transaction(store).objectStore(store);
    const result = await stored(records[method](...args));
    db.close();
    return result;
  }

  const accountId = () => new URLSearchParams(location.search).get("account");

  /** Asks the worker, as the app does. */
  async function ask(name: string, params = {}) {
    const { port1, port2 } = new MessageChannel();
    const message = { ask: name, params: { accountId: accountId(), ...params } };
    navigator.serviceWorker.controller.postMessage(message, [port2]);
    const { data } = await new Promise<MessageEvent>((resolve) => (port1.onmessage = resolve));
    if (data.failure) throw new Error(data.failure.message);
    return data.result;
  }

  Object.assign(window, { probe: { now, afterFrame, painted, firstShown, longTasks, read, ask } });
}
