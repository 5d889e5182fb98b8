import { useSignal } from "@preact/signals";
import { Compass, Hash, SearchX } from "lucide-preact";
import { byName } from "../../sw/model/channel-groups.ts";
import type { Channel } from "../../sw/model/directory.ts";
import { channelNarrow } from "../../sw/model/narrow.ts";
import { FilterField, LEAST_TO_FILTER, matcher } from "../lists/filter-field.tsx";
import { LongList } from "../lists/long-list.tsx";
import { topicsHref } from "../shell/route.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import "../ui/button.css";
import { EmptyState } from "../ui/empty-state.tsx";
import { ChannelRow } from "./channel-row.tsx";
import { channelSections } from "./channel-sections.tsx";

/** The subscribed channels, each leading to its topics. */
export function ChannelList() {
  const account = useAccount();
  const query = useSignal("");
  const rowsOf = (channel: Channel) => {
    const narrow = channelNarrow(channel.stream_id);
    const feed = account.href(narrow);
    const href = channel.topics_policy === "empty_topic_only" ? feed : topicsHref(feed);
    return [
      { key: String(channel.stream_id), render: () => <ChannelRow {...{ channel, href }} /> },
    ];
  };
  const own = [...account.channels.values()].filter(
    (each) => each.isSubscribed && !each.is_archived,
  );
  const matches = matcher(query.value);
  const found = own.filter(({ name }) => matches(name));
  const sections = query.value
    ? [{ key: "found", rows: found.sort(byName).flatMap(rowsOf) }]
    : channelSections(account, rowsOf);

  return (
    <>
      <ViewHeader
        title="Channels"
        icon={Hash}
        back={false}
        actions={
          <a class="button button-ghost button-small" href="#browse">
            <Compass /> Browse
          </a>
        }
      />
      {(own.length >= LEAST_TO_FILTER || query.value) && (
        <div class="list-tools">
          <FilterField query={query} placeholder="Filter channels" />
        </div>
      )}
      {found.length > 0 ? (
        <LongList id={`${account.id}:channels`} sections={sections} />
      ) : (
        <EmptyState
          icon={query.value ? SearchX : Hash}
          title={query.value ? "None of your channels matches" : "You are in no channel yet"}
          action={
            <a class="button button-primary" href="#browse">
              Browse all channels
            </a>
          }
        />
      )}
    </>
  );
}
