// With JITTER=1 the network, the disk and the loading of code are unevenly slow, so that a race
// shows in a few runs and not once in a hundred.
import { Transform } from "node:stream";

export const hasJitter = Boolean(process.env.JITTER);

/** Holds some packets back. Bulk data and its acknowledgements pass, or would take minutes. */
export function unevenLine() {
  return new Transform({
    transform(packet, _encoding, pass) {
      const isBulk = packet.length > 4096 || packet.length < 100;
      if (isBulk || Math.random() < 0.7) pass(null, packet);
      else setTimeout(() => pass(null, packet), Math.random() * 200);
    },
  });
}

/** Runs in a page. Some writes wait behind a transaction that does nothing for a while. */
export function stallWrites() {
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (...args) {
    if (args[1] === "readwrite" && Math.random() < 0.4) {
      const blocker = transaction.apply(this, args);
      const store = blocker.objectStore(blocker.objectStoreNames[0]);
      const end = performance.now() + Math.random() * 250;
      const keepBusy = () => {
        if (performance.now() < end) store.count().onsuccess = keepBusy;
      };
      keepBusy();
    }
    return transaction.apply(this, args);
  };
}

/** Runs in a page. The code that it loads later comes later still. */
export function delayScripts() {
  const { append } = Element.prototype;
  HTMLHeadElement.prototype.append = function (element) {
    if (element.localName !== "script") append.call(this, element);
    else setTimeout(() => append.call(this, element), Math.random() * 500);
  };
}
