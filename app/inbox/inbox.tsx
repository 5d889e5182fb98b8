import { signal, useComputed } from "@preact/signals";
import { CheckCheck, Inbox as InboxIcon, ListFilter } from "lucide-preact";
import type { InboxFilter } from "../../sw/model/inbox.ts";
import { LongList } from "../lists/long-list.tsx";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { lazyAfterPaint } from "../ui/lazy.tsx";
import { openMenu } from "../ui/overlays.tsx";
import { CaughtUp } from "./caught-up.tsx";
import { conversationsOf, inboxOf, inboxRowSize, inboxSections } from "./inbox-sections.tsx";
import { markRead } from "./mark-read.ts";

const Offer = lazyAfterPaint(async () => (await import("../notifications/offer.tsx")).Offer);

const FILTERS = new Map<InboxFilter, string>([
  ["standard", "Standard view"],
  ["followed", "Followed topics"],
  ["all", "Including muted"],
]);

const filter = signal<InboxFilter>("standard");

function openFilters({ currentTarget }: { currentTarget: Element }): void {
  const items = [...FILTERS].map(([value, label]) => ({
    label,
    checked: filter.value === value,
    run: () => (filter.value = value),
  }));
  openMenu(currentTarget, items, { title: "Show" });
}

export function Inbox() {
  const account = useAccount();
  const inbox = useComputed(() => inboxOf(account, filter.value));
  const sections = useComputed(() => inboxSections(account, inbox.value)).value;
  const isEmpty = sections.length === 0;
  return (
    <>
      <ViewHeader
        title="Inbox"
        icon={InboxIcon}
        subtitle={filter.value !== "standard" && FILTERS.get(filter.value)}
        back={false}
        actions={
          <>
            {!isEmpty && (
              <IconButton
                icon={CheckCheck}
                label="Mark all as read"
                onClick={() => markRead(account, conversationsOf(inbox.value))}
              />
            )}
            <IconButton
              icon={ListFilter}
              label="Filter"
              aria-haspopup="menu"
              onClick={openFilters}
            />
          </>
        }
      />
      {isEmpty ? (
        <CaughtUp
          isCurrent={account.isOnline}
          text={filter.value === "followed" ? "Nothing is unread in what you follow." : undefined}
        />
      ) : (
        <LongList id={`${account.id}:inbox`} sections={sections} rowSize={inboxRowSize()} />
      )}
      <Offer />
    </>
  );
}
