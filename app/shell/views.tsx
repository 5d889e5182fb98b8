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

const PAGES: Partial<Record<Page, ComponentType>> = {};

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
    default:
      return <NotFound route={route} />;
  }
}
