/** Runs in the worker. It notes when each poll was answered, and what is written to IndexedDB. */
export function watchWorker() {
  const { put } = IDBObjectStore.prototype;
  const answers = [];
  const written = new Map<IDBTransaction, [store: string, record: unknown][]>();
  const observer = new PerformanceObserver((list) => answers.push(...list.getEntries()));
  observer.observe({ type: "resource" });
  IDBObjectStore.prototype.put = function (...args) {
    if (!written.has(this.transaction)) written.set(this.transaction, []);
    written.get(this.transaction).push([this.name, args[0]]);
    return put.apply(this, args);
  };
  globalThis.watch = {
    /** When the last byte came of each answer to a path, since the last call. */
    takeAnswers: (path) =>
      [...answers.splice(0), ...observer.takeRecords()]
        .filter(({ name, responseStatus }) => name.includes(path) && responseStatus === 200)
        .map(({ responseEnd }) => performance.timeOrigin + responseEnd),
    /** The size as JSON of all that the transactions which stored messages wrote, since the last call. */
    takeBytes() {
      const commits = [...written.values()].filter((puts) =>
        puts.some(([to]) => to === "messages"),
      );
      written.clear();
      const records = commits.flat().map(([, record]) => record);
      return JSON.stringify(records, (_, it) => (it instanceof Map ? [...it] : it)).length;
    },
    stop() {
      observer.disconnect();
      IDBObjectStore.prototype.put = put;
    },
  };
}
