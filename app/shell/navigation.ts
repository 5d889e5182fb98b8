// All that leads to and through a conversation. The app opens on this or on the message list, and loads the
// other after the first paint.
export { goToNextUnread } from "../inbox/go-to-unread.ts";
export { GlobalShortcuts } from "../keyboard/global-shortcuts.ts";
export { ListKeys } from "../messages/list-keys.ts";
export { StatusLine } from "../status/status-line.tsx";
export { FrameTools } from "./frame-tools.tsx";
export { ListView } from "./list-view.tsx";
export { Sidebar } from "./sidebar.tsx";
export { Tabs } from "./tabs.tsx";
