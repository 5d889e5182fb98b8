import { useState } from "preact/hooks";
import { byName } from "../../sw/model/channel-groups.ts";
import type { Channel } from "../../sw/model/directory.ts";
import { channelNarrow } from "../../sw/model/narrow.ts";
import { rangeCovering } from "../../sw/model/ranges.ts";
import { readCoverage } from "../../sw/store/coverage.ts";
import { readNewestMessage } from "../../sw/store/read-messages.ts";
import type { Tx } from "../../sw/store/schema.ts";
import { getState } from "../../sw/store/state.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Select } from "../ui/select.tsx";
import { keepChannel } from "./keep-channel.ts";

export function KeptChannels() {
  const account = useAccount();
  const keptIds = account.preferences.keptChannelIds ?? [];
  const channels = [...account.channels.values()].sort(byName);
  const kept = channels.filter(({ stream_id }) => keptIds.includes(stream_id));
  const others = channels.filter((channel) => channel.isSubscribed && !kept.includes(channel));
  const [chosenId, setChosenId] = useState(0);

  function keep() {
    setChosenId(0);
    void keepChannel(account, chosenId, true);
  }

  return (
    <>
      <div class="storage-picker">
        <Select
          label="Keep a whole channel, with its pictures"
          value={chosenId}
          disabled={others.length === 0}
          options={[
            { value: 0, label: "Choose a channel…" },
            ...others.map(({ stream_id, name }) => ({ value: stream_id, label: `#${name}` })),
          ]}
          onChange={setChosenId}
        />
        {chosenId > 0 && (
          <Button variant="primary" onClick={keep}>
            Keep
          </Button>
        )}
      </div>
      {kept.length > 0 && (
        <ul class="storage-list" aria-label="Kept channels">
          {kept.map((channel) => (
            <KeptChannel key={channel.stream_id} channel={channel} />
          ))}
        </ul>
      )}
    </>
  );
}

function KeptChannel({ channel: { stream_id: id, name, isSubscribed } }: { channel: Channel }) {
  const account = useAccount();
  const state = useQuery(account, ["ranges", "state"], (tx) => describeChannel(tx, id), [id]);
  return (
    <li class="storage-line">
      <div>
        #{name}
        <p>{isSubscribed ? state : "Subscribe again to keep it up to date."}</p>
      </div>
      <Button
        small
        aria-label={`Stop keeping #${name}`}
        onClick={() => void keepChannel(account, id, false)}
      >
        Stop keeping
      </Button>
    </li>
  );
}

async function describeChannel(tx: Tx, channelId: number): Promise<string> {
  const narrow = channelNarrow(channelId);
  const { known } = await readCoverage(tx, narrow);
  if (!known.some(([from]) => from === 0) || known.length > 1) return "Not all here yet.";
  const newest = await readNewestMessage(tx, narrow);
  const seen = (await getState(tx, "keptPictures"))?.get(channelId) ?? [];
  return !newest || rangeCovering(seen, 0, newest.id)
    ? "Downloaded, with its pictures."
    : "Its messages are here, and its pictures are still to come.";
}
