/** Runs in the worker. It notes when each poll was answered, and what is written to IndexedDB. */
export function watchWorker() {
  const { put } = IDBObjectStore.prototype;
  const answers = [];
  const written = [];
  const observer = new PerformanceObserver((list) => answers.push(...list.getEntries()));
  observer.observe({ type: "resource" });
  IDBObjectStore.prototype.put = function (...args) {
    written.push(args[0]);
    return put.apply(this, args);
  };
  globalThis.watch = {
    /** When the last byte came of each answer to a path, since the last call. */
    takeAnswers: (path) =>
      [...answers.splice(0), ...observer.takeRecords()]
        .filter(({ name, responseStatus }) => name.includes(path) && responseStatus === 200)
        .map(({ responseEnd }) => performance.timeOrigin + responseEnd),
    /** The size as JSON of the records written since the last call. */
    takeBytes: () =>
      JSON.stringify(written.splice(0), (_, value) => (value instanceof Map ? [...value] : value))
        .length,
    stop() {
      observer.disconnect();
      IDBObjectStore.prototype.put = put;
    },
  };
}
