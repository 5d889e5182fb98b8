import { Hash, MessageCircle } from "lucide-preact";
import { channelIdOf, type Conversation } from "../../sw/model/narrow.ts";
import { startConversation } from "../compose/commands.ts";
import type { AccountState } from "../state/account-state.ts";
import { openMenu } from "../ui/overlays.tsx";
import { currentRoute } from "./current-route.ts";
import type { Route } from "./route.ts";

/** The channel whose feed, topic or topic list a route shows. */
export function channelIdOfRoute(route: Route | undefined): number | undefined {
  if (route?.kind === "topics") return route.channelId;
  return route?.kind === "narrow" ? channelIdOf(route.narrow) : undefined;
}

/** Starts a direct message, or a topic, which is in the channel in view if there is one. */
export function newConversation(account: AccountState, kind: Conversation["kind"]): void {
  const channelId = kind === "topic" ? channelIdOfRoute(currentRoute.value) : undefined;
  void startConversation(account, { kind, channelId });
}

export function openNewMenu(anchor: Element, account: AccountState): void {
  const start = (kind: Conversation["kind"]) => () => newConversation(account, kind);
  const items = [
    { label: "New topic", icon: Hash, shortcut: "c", run: start("topic") },
    { label: "New direct message", icon: MessageCircle, shortcut: "x", run: start("direct") },
  ];
  openMenu(anchor, items, { title: "New conversation" });
}
