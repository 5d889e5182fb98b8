import { SquarePen } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import { AccountSwitcher } from "../accounts/account-switcher.tsx";
import { useGlobalShortcuts } from "../keyboard/global-shortcuts.ts";
import { SearchBox } from "../search/search-box.tsx";
import { isSearching } from "../search/search-text.ts";
import { useAccount } from "../state/accounts.ts";
import { StatusLine } from "../status/status-line.tsx";
import { Button } from "../ui/button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { isWide } from "../ui/media.ts";
import { currentRoute } from "./current-route.ts";
import { ErrorBoundary } from "./error-boundary.tsx";
import { useFollowMoves } from "./follow-moves.ts";
import "./frame.css";
import { isKnown } from "./known.ts";
import { openNewMenu } from "./new-conversation.ts";
import { Sidebar } from "./sidebar.tsx";
import { isTabPage, Tabs } from "./tabs.tsx";
import { View } from "./views.tsx";

/** An account's views: beside a sidebar where there is room, and otherwise above tabs. */
export function Frame() {
  const account = useAccount();
  const route = currentRoute.value;
  const main = useRef<HTMLElement>(null);
  useGlobalShortcuts(account);
  useFollowMoves(account);

  const focusView = () => (main.current?.querySelector("h1") ?? main.current)?.focus();
  const firstRoute = useRef(route);
  useEffect(() => {
    if (route === firstRoute.current) return;
    firstRoute.current = undefined;
    // A view may have placed the focus itself, and the search box navigates as one types.
    if (!document.activeElement?.closest("main, input, dialog")) focusView();
  }, [route]);

  if (!route) return null;
  const hasCompose =
    route.kind === "narrow" &&
    ["channel", "topic", "direct"].includes(route.narrow.kind) &&
    isKnown(account, route.narrow);
  const hasTop = isWide.value || isTabPage(route) || isSearching.value;

  return (
    <div class="frame">
      <header class="frame-top">
        <Button class="frame-skip" variant="primary" onClick={focusView}>
          Skip to content
        </Button>
        {!isWide.value && <StatusLine />}
        {hasTop && (
          <div class="frame-tools">
            <AccountSwitcher compact={!isWide.value} />
            <SearchBox />
            <IconButton
              icon={SquarePen}
              label="New conversation"
              variant="primary"
              aria-haspopup="menu"
              onClick={({ currentTarget }) => openNewMenu(currentTarget, account)}
            />
          </div>
        )}
      </header>
      {isWide.value && <Sidebar />}
      <main ref={main} class="frame-main" tabIndex={-1}>
        <ErrorBoundary>
          <View route={route} />
        </ErrorBoundary>
      </main>
      {!isWide.value && !hasCompose && <Tabs route={route} />}
    </div>
  );
}
