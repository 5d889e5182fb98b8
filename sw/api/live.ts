import { getSubscribers } from "./channels.ts";
import { getTemporaryPath } from "./files.ts";
import { setTyping } from "./message-actions.ts";
import { getEditHistory, getReadReceipts, renderMarkdown } from "./messages.ts";
import { updatePresence } from "./users.ts";

/** The routes that a window may call through the worker. Nothing they return is stored. */
export const liveRoutes = {
  getEditHistory,
  getReadReceipts,
  getSubscribers,
  getTemporaryPath,
  renderMarkdown,
  setTyping,
  updatePresence,
};

export type LiveRoutes = typeof liveRoutes;
