// The views that the sidebar, the phone's menu and the switcher all lead to.
import {
  AtSign,
  CalendarClock,
  Clock,
  Inbox,
  Layers,
  MessagesSquare,
  Pencil,
  Send,
  Star,
} from "lucide-preact";
import type { ComponentChildren } from "preact";
import { isEqual } from "../../sw/model/equal.ts";
import type { AccountState } from "../state/account-state.ts";
import { accounts } from "../state/device.ts";
import { Badge } from "../ui/badge.tsx";
import type { Icon } from "../ui/icon.ts";
import { Row } from "../ui/row.tsx";
import { currentRoute, routeAt } from "./current-route.ts";
import { useAccount } from "../state/accounts.ts";

export interface Destination {
  title: string;
  icon: Icon;
  href: string;
  badge?: ComponentChildren;
}

/** Those that are rarely of use are listed only while they are. */
export function destinations(account: AccountState): Destination[] {
  const { counts, starredIds, drafts, edits, stored, intents } = account;
  const total = (count: number) => <Badge count={count} label="in all" muted />;
  const scheduled = (stored.scheduled.value?.length ?? 0) + (stored.reminders.value?.length ?? 0);
  const isScheduling = intents.some(({ action }) => ["schedule", "remind"].includes(action.kind));
  // An action passes through the outbox in a blink, which should not shake the list.
  const held = intents.filter(
    ({ state, action }) =>
      state === "refused" || (state !== "done" && !account.isOnline && action.kind !== "read"),
  ).length;
  return [
    { title: "Inbox", icon: Inbox, href: "#inbox", badge: <Badge count={counts.total} /> },
    (accounts.value?.length ?? 0) > 1 && {
      title: "All inboxes",
      icon: Layers,
      href: "#all-inboxes",
    },
    { title: "Recent conversations", icon: Clock, href: "#recent" },
    { title: "Combined feed", icon: MessagesSquare, href: "#feed" },
    {
      title: "Mentions",
      icon: AtSign,
      href: account.href({ kind: "mentions" }),
      badge: <Badge count={counts.mentions} />,
    },
    {
      title: "Starred",
      icon: Star,
      href: account.href({ kind: "starred" }),
      badge: total(starredIds.size),
    },
    { title: "Drafts", icon: Pencil, href: "#drafts", badge: total(drafts.size + edits.size) },
    (scheduled > 0 || isScheduling) && {
      title: "Scheduled",
      icon: CalendarClock,
      href: "#scheduled",
      badge: total(scheduled),
    },
    held > 0 && { title: "Outbox", icon: Send, href: "#outbox", badge: total(held) },
  ].filter((each) => each !== false);
}

export function DestinationRow({ title, icon: Glyph, href, badge }: Destination) {
  const current = isEqual(routeAt(useAccount(), href), currentRoute.value);
  return <Row {...{ title, href, current }} leading={<Glyph />} trailing={badge} />;
}
