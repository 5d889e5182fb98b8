// The two halves of the app. Only the one that the address asks for loads before the first paint.
import { recall } from "../link/remembered.ts";
import { useAccount } from "../state/accounts.ts";
import { afterFirstPaint } from "../ui/first-paint.ts";
import { lazy } from "../ui/lazy.tsx";
import { isKnown } from "./known.ts";
import { namesMessages, type Route } from "./route.ts";

let navigation: Promise<typeof import("./navigation.ts")> | undefined;

/** One promise for all its parts, so that they appear in the same frame. */
export const loadNavigation = () => (navigation ??= import("./navigation.ts"));

const NarrowView = lazy(async () => (await import("../messages/narrow-view.tsx")).NarrowView);
const ListView = lazy(async () => (await loadNavigation()).ListView);

/** Fetches the first view's code while the database opens, and then the other's. */
export async function preloadViews(): Promise<void> {
  const opensOnMessages = location.hash ? namesMessages(location.hash) : recall("home-is-feed");
  void (opensOnMessages ? NarrowView : ListView).preload();
  await afterFirstPaint;
  await Promise.all([NarrowView.preload(), ListView.preload()]);
}

export function View({ route }: { route: Route }) {
  const account = useAccount();
  if (route.kind !== "narrow" || !isKnown(account, route.narrow)) return <ListView route={route} />;
  return <NarrowView narrow={route.narrow} near={route.near} with={route.with} />;
}
