import { Clock, Hash, Inbox, Menu, MessageCircle } from "lucide-preact";
import { useAccount } from "../state/accounts.ts";
import { Badge } from "../ui/badge.tsx";
import { isTabPage, type Page, type Route } from "./route.ts";
import "./tabs.css";

const TABS = [
  { page: "inbox", title: "Inbox", Glyph: Inbox },
  { page: "recent", title: "Recent", Glyph: Clock },
  { page: "channels", title: "Channels", Glyph: Hash },
  { page: "direct", title: "Direct", Glyph: MessageCircle },
  { page: "menu", title: "More", Glyph: Menu },
] as const;

/** The tab under which a view belongs. */
function tabOf(route: Route): Page | undefined {
  if (route.kind === "topics") return "channels";
  if (route.kind === "narrow") return route.narrow.kind === "directs" ? "direct" : "menu";
  if (route.kind !== "page" || route.page === "search") return undefined;
  if (route.page === "browse") return "channels";
  return isTabPage(route) ? route.page : "menu";
}

/** The phone's bottom bar. */
export function Tabs({ route }: { route: Route }) {
  const { counts } = useAccount();
  const current = tabOf(route);
  return (
    <nav class="tabs" aria-label="Main">
      {TABS.map(({ page, title, Glyph }) => (
        <a
          href={`#${page}`}
          aria-current={page === current && (isTabPage(route) ? "page" : "true")}
        >
          <span class="tabs-icon">
            <Glyph />
          </span>
          <span class="truncate">{title}</span>
          {page === "inbox" && <Badge count={counts.total} />}
          {page === "direct" && <Badge count={counts.directs} />}
        </a>
      ))}
    </nav>
  );
}
