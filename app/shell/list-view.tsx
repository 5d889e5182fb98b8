// The route table, but for message lists. Every view here but the Inbox loads when first shown.
import type { ComponentType } from "preact";
import { Inbox } from "../inbox/inbox.tsx";
import { useAccount } from "../state/accounts.ts";
import { useFirstPaint } from "../ui/first-paint.ts";
import { lazy } from "../ui/lazy.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import type { Page, Route } from "./route.ts";

const LOADING = <Skeleton />;

const NotFound = lazy(async () => (await import("./not-found.tsx")).NotFound, LOADING);

const SearchView = lazy(
  async () => (await import("../search/search-view.tsx")).SearchView,
  LOADING,
);

const TopicList = lazy(async () => (await import("../channels/topic-list.tsx")).TopicList, LOADING);

const PAGES: Record<Exclude<Page, "search">, ComponentType> = {
  inbox: Inbox,
  "all-inboxes": lazy(async () => (await import("../inbox/all-inboxes.tsx")).AllInboxes, LOADING),
  recent: lazy(async () => (await import("../inbox/recent.tsx")).Recent, LOADING),
  direct: lazy(async () => (await import("../inbox/direct-list.tsx")).DirectList, LOADING),
  channels: lazy(async () => (await import("../channels/channel-list.tsx")).ChannelList, LOADING),
  browse: lazy(
    async () => (await import("../channels/channel-browser.tsx")).ChannelBrowser,
    LOADING,
  ),
  drafts: lazy(async () => (await import("../drafts/drafts-view.tsx")).DraftsView, LOADING),
  scheduled: lazy(
    async () => (await import("../scheduled/scheduled-view.tsx")).ScheduledView,
    LOADING,
  ),
  menu: lazy(async () => (await import("./menu-page.tsx")).MenuPage, LOADING),
  outbox: lazy(async () => (await import("../outbox/outbox-view.tsx")).OutboxView, LOADING),
  settings: lazy(async () => (await import("../settings/settings.tsx")).Settings, LOADING),
};

export function ListView({ route }: { route: Route }) {
  const account = useAccount();
  useFirstPaint();
  switch (route.kind) {
    case "page": {
      if (route.page === "search") return <SearchView />;
      const PageView = PAGES[route.page];
      return <PageView />;
    }
    case "topics":
      if (!account.channels.has(route.channelId)) return <NotFound route={route} />;
      return <TopicList key={route.channelId} channelId={route.channelId} />;
    case "search":
      return <SearchView terms={route.terms} />;
    default:
      return <NotFound route={route} />;
  }
}
