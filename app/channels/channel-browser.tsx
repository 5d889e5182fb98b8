import { useSignal } from "@preact/signals";
import { Check, Compass, Hourglass, Plus, SearchX } from "lucide-preact";
import { useState } from "preact/hooks";
import { byName } from "../../sw/model/channel-groups.ts";
import type { Channel } from "../../sw/model/directory.ts";
import { pendingActions } from "../../sw/model/overlay.ts";
import { canCreateChannel } from "../../sw/model/permissions.ts";
import { canSubscribe } from "../../sw/model/posting.ts";
import { htmlToText } from "../content/text.ts";
import { FilterField, matcher } from "../lists/filter-field.tsx";
import { twoLines } from "../lists/last-activity.tsx";
import { LongList } from "../lists/long-list.tsx";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { formatNumber } from "../ui/format-number.ts";
import { isWide } from "../ui/media.ts";
import { openOverlay } from "../ui/overlays.tsx";
import { Row } from "../ui/row.tsx";
import { Segmented } from "../ui/segmented.tsx";
import { toggleSubscription } from "./channel-actions.tsx";
import "./channel-browser.css";
import { ChannelRow } from "./channel-row.tsx";
import { CreateChannel } from "./create-channel.tsx";

const SCOPES = [
  { label: "All", value: "all" },
  { label: "Subscribed", value: "subscribed" },
  { label: "Others", value: "others" },
];

/** Every channel that the user can see, to read about, join and leave. */
export function ChannelBrowser() {
  const account = useAccount();
  const query = useSignal("");
  const [scope, setScope] = useState("all");
  const matches = matcher(query.value);
  const channels = [...account.channels.values()]
    .filter(({ isSubscribed }) => scope === "all" || isSubscribed === (scope === "subscribed"))
    .filter(({ name, description }) => matches(`${name} ${description}`))
    .sort((a, b) => +a.is_archived - +b.is_archived || byName(a, b));
  const names = new Set(channels.map(({ name }) => name));
  const coming = pendingActions(account.intents, "createChannel").filter(
    ({ name }) => !names.has(name) && matches(name),
  );
  const rows = [
    ...coming.map(({ name }) => ({
      key: `new:${name}`,
      render: () => <Row leading={<Hourglass />} title={name} detail="Waiting to be created" />,
    })),
    ...channels.map((channel) => ({
      key: String(channel.stream_id),
      render: () => <BrowserRow channel={channel} />,
    })),
  ];
  const create = () => openOverlay((close) => <CreateChannel name={query.value} onClose={close} />);

  return (
    <>
      <ViewHeader
        title="Browse channels"
        icon={Compass}
        back="#channels"
        actions={
          canCreateChannel(account) && (
            <Button small icon={Plus} onClick={create}>
              New
            </Button>
          )
        }
      />
      <div class="list-tools">
        <FilterField query={query} placeholder="Filter by name or description" />
        <Segmented label="Show" hideLabel value={scope} options={SCOPES} onChange={setScope} />
      </div>
      {rows.length > 0 ? (
        <LongList
          id={`${account.id}:browse`}
          class="channel-browser"
          sections={[{ key: "channels", rows }]}
          rowSize={twoLines.value}
        />
      ) : (
        <EmptyState
          icon={SearchX}
          title="No channel matches"
          text="A private channel shows only to those who are in it."
        />
      )}
    </>
  );
}

function describeSize({ subscriber_count: people, stream_weekly_traffic: traffic }: Channel) {
  const parts = [
    people !== undefined && `${formatNumber(people)} subscribed`,
    traffic !== undefined && `${formatNumber(traffic)} a week`,
  ];
  return parts.filter(Boolean).join(" · ");
}

function BrowserRow({ channel }: { channel: Channel }) {
  const account = useAccount();
  const { isSubscribed, is_archived, rendered_description } = channel;
  return (
    <ChannelRow
      channel={channel}
      detail={is_archived ? "Archived" : htmlToText(rendered_description) || "No description"}
      trailing={isWide.value && <span class="last-activity">{describeSize(channel)}</span>}
      unread={false}
      muted={is_archived}
      actions={
        (isSubscribed || canSubscribe(account, channel)) && (
          <Button
            small
            variant={isSubscribed ? "ghost" : "secondary"}
            icon={isSubscribed ? Check : Plus}
            title={isSubscribed ? "Unsubscribe" : undefined}
            onClick={() => void toggleSubscription(account, channel)}
          >
            {isSubscribed ? "Subscribed" : "Subscribe"}
          </Button>
        )
      }
    />
  );
}
