import { useComputed } from "@preact/signals";
import { Layers } from "lucide-preact";
import { LongList, type ListSection } from "../lists/long-list.tsx";
import { ViewHeader } from "../shell/view-header.tsx";
import type { AccountState } from "../state/account-state.ts";
import { stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { accountHref } from "../state/location.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Row } from "../ui/row.tsx";
import { realmIconUrl } from "../accounts/realm-icon.ts";
import {
  conversationsOf,
  inboxOf,
  inboxRowSize,
  inboxSections,
  unreadBadge,
} from "./inbox-sections.tsx";

/** An account that cannot be reached is out of date, which is not the same as having no unreads. */
function describe(account: AccountState, isEmpty: boolean): string {
  const { state } = account.status;
  if (state === "needs-login") return "Out of date: log in again";
  if (state === "connecting") return "Connecting";
  if (!account.hasData) return "Nothing on this device yet";
  if (!account.isOnline) return "Out of date: not connected";
  return isEmpty ? "All caught up" : account.login.email;
}

function sectionsOf(account: AccountState): ListSection[] {
  const inbox = account.hasData ? inboxOf(account) : [];
  const { realmName, server, realmIcon } = account.login;
  const detail = describe(account, inbox.length === 0);
  const heading = {
    key: account.id,
    gap: 0.5,
    headerSize: 1.5,
    header: () => (
      <Row
        as="div"
        href={accountHref(account.id, "#inbox")}
        leading={<Avatar name={realmName} src={realmIconUrl(server, realmIcon)} size={32} />}
        title={realmName}
        detail={detail}
        trailing={unreadBadge(conversationsOf(inbox))}
        unread
      />
    ),
    rows: [],
  };
  return [heading, ...inboxSections(account, inbox)];
}

/** The Inboxes of every account on this device, as one list. */
export function AllInboxes() {
  const sections = useComputed(() => (accounts.value ?? []).map(stateOf).flatMap(sectionsOf));
  return (
    <>
      <ViewHeader title="All inboxes" icon={Layers} />
      <LongList id="all-inboxes" sections={sections.value} rowSize={inboxRowSize()} />
    </>
  );
}
