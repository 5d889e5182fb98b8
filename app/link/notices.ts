import { NOTICE_CHANNEL, type Notice } from "../../sw/protocol.ts";

const channel = new BroadcastChannel(NOTICE_CHANNEL);
const listeners = new Set<(notice: Notice) => void>();

channel.addEventListener("message", (event) => deliver(event.data as Notice));

/** Hears from the worker, from other tabs and from this one. Returns a function that stops it. */
export function onNotice(listener: (notice: Notice) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Tells every tab, this one included. */
export function broadcast(notice: Notice): void {
  channel.postMessage(notice);
  deliver(notice);
}

function deliver(notice: Notice): void {
  for (const listener of listeners) listener(notice);
}
