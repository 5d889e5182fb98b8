import { CalendarClock, Compass, Menu, Send, Settings, UsersRound, Zap } from "lucide-preact";
import { openSwitcher } from "../keyboard/open.tsx";
import { LongList } from "../lists/long-list.tsx";
import { useAccount } from "../state/accounts.ts";
import { Row } from "../ui/row.tsx";
import { DestinationRow, destinations, type Destination } from "./destinations.tsx";
import { ViewHeader } from "./view-header.tsx";

const ON_TABS = ["#inbox", "#recent"];

const ALWAYS: Destination[] = [
  { title: "Scheduled", icon: CalendarClock, href: "#scheduled" },
  { title: "Outbox", icon: Send, href: "#outbox" },
];

const ELSEWHERE: Destination[] = [
  { title: "Browse channels", icon: Compass, href: "#browse" },
  { title: "Accounts", icon: UsersRound, href: "#accounts" },
  { title: "Settings", icon: Settings, href: "#settings" },
];

const rowOf = (each: Destination) => ({
  key: each.href,
  render: () => <DestinationRow {...each} />,
});

/** The phone's last tab: every view that has no tab of its own. */
export function MenuPage() {
  const account = useAccount();
  const views = destinations(account).filter(({ href }) => !ON_TABS.includes(href));
  const missing = ALWAYS.filter(({ href }) => !views.some((view) => view.href === href));
  const jump = {
    key: "jump",
    render: () => (
      <Row title="Jump to a channel or person" leading={<Zap />} onClick={openSwitcher} />
    ),
  };
  return (
    <>
      <ViewHeader title="More" icon={Menu} back={false} />
      <LongList
        id={`${account.id}:menu`}
        sections={[
          { key: "views", gap: 0.25, rows: [...views, ...missing].map(rowOf) },
          { key: "elsewhere", gap: 0.5, rows: [jump, ...ELSEWHERE.map(rowOf)] },
        ]}
      />
    </>
  );
}
