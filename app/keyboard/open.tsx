import { lazy } from "../ui/lazy.tsx";
import { openOverlay } from "../ui/overlays.tsx";

const ShortcutHelp = lazy(async () => (await import("./shortcut-help.tsx")).ShortcutHelp);
const Switcher = lazy(async () => (await import("./switcher.tsx")).Switcher);

export function openShortcutHelp(): void {
  openOverlay((close) => <ShortcutHelp onClose={close} />);
}

export function openSwitcher(): void {
  openOverlay((close) => <Switcher onClose={close} />);
}
