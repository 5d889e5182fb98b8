import { lazy } from "../ui/lazy.tsx";

/** Markdown that the server has not rendered yet, with its attached files. */
export const PendingContent = lazy(async () => (await import("./local-content.tsx")).LocalContent);
