import { useEffect, useRef, useState } from "preact/hooks";
import { useHeldKeys } from "../keyboard/held-keys.ts";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { hasPainted } from "../ui/first-paint.ts";
import { lazy } from "../ui/lazy.tsx";
import { isWide } from "../ui/media.ts";
import { currentRoute } from "./current-route.ts";
import { ErrorBoundary } from "./error-boundary.tsx";
import { focusView } from "./focus-view.ts";
import { useFollowMoves } from "./follow-moves.ts";
import "./frame.css";
import { isKnown } from "./known.ts";
import { isTabPage } from "./route.ts";
import { loadNavigation, View } from "./views.tsx";

const STATUS_SPACE = <div class="frame-status-space" />;
const TOOLS_SPACE = <div class="frame-tools-space" />;
const TABS_SPACE = <div class="frame-tabs-space" />;

const FrameTools = lazy(async () => (await loadNavigation()).FrameTools, TOOLS_SPACE);
const GlobalShortcuts = lazy(async () => (await loadNavigation()).GlobalShortcuts);
const Sidebar = lazy(async () => (await loadNavigation()).Sidebar);
const StatusLine = lazy(async () => (await loadNavigation()).StatusLine, STATUS_SPACE);
const Tabs = lazy(async () => (await loadNavigation()).Tabs, TABS_SPACE);

/** An account's views: beside a sidebar where there is room, and otherwise above tabs. */
export function Frame() {
  const account = useAccount();
  const route = currentRoute.value;
  useHeldKeys();
  useFollowMoves(account);
  // After a login too, the view and the sidebar each get a task of their own.
  const [isMounted, setMounted] = useState(false);
  useEffect(() => setMounted(true), []);

  const firstRoute = useRef(route);
  useEffect(() => {
    if (route === firstRoute.current) return;
    firstRoute.current = undefined;
    // A view may have placed the focus itself, and the search box navigates as one types.
    if (!document.activeElement?.closest("main > *, input, dialog")) focusView();
  }, [route]);

  if (!route) return null;
  const hasCompose =
    route.kind === "narrow" &&
    ["channel", "topic", "direct"].includes(route.narrow.kind) &&
    isKnown(account, route.narrow);
  // Messages come first, and what surrounds them follows into the space kept for it.
  const hasNavigation = route.kind !== "narrow" || hasPainted.value;
  const isSearching = route.kind === "page" && route.page === "search";
  const hasTop = isWide.value || isTabPage(route) || isSearching;

  return (
    <div class="frame">
      {hasNavigation && <GlobalShortcuts />}
      <header class="frame-top">
        <Button class="frame-skip" variant="primary" onClick={focusView}>
          Skip to content
        </Button>
        {!isWide.value && (hasNavigation ? <StatusLine /> : STATUS_SPACE)}
        {hasNavigation && hasTop && <FrameTools />}
      </header>
      {isMounted && hasPainted.value && isWide.value && <Sidebar />}
      <main class="frame-main" tabIndex={-1}>
        <ErrorBoundary>
          <View route={route} />
        </ErrorBoundary>
      </main>
      {!isWide.value && !hasCompose && (hasNavigation ? <Tabs route={route} /> : TABS_SPACE)}
    </div>
  );
}
