// The route table. A view that is not needed to paint the Inbox or a conversation loads lazily.
import type { ComponentType } from "preact";
import { NarrowView } from "../messages/narrow-view.tsx";
import { useAccount } from "../state/accounts.ts";
import { lazy } from "../ui/lazy.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import { isKnown } from "./known.ts";
import type { Page, Route } from "./route.ts";

const LOADING = <Skeleton />;

const NotFound = lazy(async () => (await import("./not-found.tsx")).NotFound, LOADING);

const SearchView = lazy(
  async () => (await import("../search/search-view.tsx")).SearchView,
  LOADING,
);

const PAGES: Partial<Record<Page, ComponentType>> = {
  outbox: lazy(async () => (await import("../outbox/outbox-view.tsx")).OutboxView, LOADING),
  search: SearchView,
  settings: lazy(async () => (await import("../settings/settings.tsx")).Settings, LOADING),
};

export function View({ route }: { route: Route }) {
  const account = useAccount();
  switch (route.kind) {
    case "page": {
      const PageView = PAGES[route.page];
      return PageView ? <PageView /> : <NotFound route={route} />;
    }
    case "narrow":
      if (!isKnown(account, route.narrow)) return <NotFound route={route} />;
      return <NarrowView narrow={route.narrow} near={route.near} with={route.with} />;
    case "search":
      return <SearchView terms={route.terms} />;
    default:
      return <NotFound route={route} />;
  }
}
