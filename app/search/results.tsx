import { CloudOff, SearchX } from "lucide-preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { SECOND } from "../../sw/model/clock.ts";
import { isSameNarrow } from "../../sw/model/narrow.ts";
import { overlayMessage, type ShownMessage } from "../../sw/model/overlay.ts";
import type { Filter } from "../../sw/model/search-filter.ts";
import { matchSpans } from "../../sw/model/search-words.ts";
import type { Highlighter } from "../content/highlight.tsx";
import { MessageRow } from "../messages/message-row.tsx";
import { RecipientBar } from "../messages/recipient-bar.tsx";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { dayNumber } from "../ui/format.ts";
import { Notice } from "../ui/notice.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import { Search } from "./search.ts";
import { Summary } from "./summary.tsx";
import { useResultKeys } from "./use-result-keys.ts";

/** The server is asked once typing pauses, since it allows only so many requests. */
const SERVER_DELAY_MS = 350;

export function Results({ filter }: { filter: Filter }) {
  const account = useAccount();
  const scroller = useRef<HTMLDivElement>(null);
  const search = useMemo(() => new Search(account, filter), [account, filter]);
  const latest = useRef(search);
  useLayoutEffect(() => {
    search.start();
    // Asked only when there is a need, since it makes the browser lay the page out.
    if (latest.current !== search) scroller.current?.scrollTo(0, 0);
    return () => search.stop();
  }, [search]);

  const { isOnline } = account;
  useEffect(() => {
    if (!isOnline || !["unasked", "failed"].includes(search.server.peek().state)) return undefined;
    const timer = setTimeout(() => void search.askServer(), SERVER_DELAY_MS);
    return () => clearTimeout(timer);
  }, [search, isOnline]);

  // The last query's results stay until the next one's are in, so that typing does not flicker.
  if (search.messages.value ?? search.device.value.isDone) latest.current = search;
  const shown = latest.current;
  const highlight = useMemo<Highlighter>(
    () => (text) => matchSpans(text, shown.filter.needles),
    [shown],
  );
  const messages = (shown.messages.value ?? []).flatMap(
    (each) => overlayMessage(each, account.intents, account.selfId) ?? [],
  );
  useResultKeys(scroller, messages);
  const server = shown.server.value;
  const device = shown.device.value;
  const awaitsServer = isOnline && (server.state === "unasked" || server.state === "asking");
  const [stray] = filter.strays;

  return (
    <div ref={scroller} class="search-view">
      <div class="search-results">
        <Summary search={shown} />
        {stray && <Notice>“{stray}” is not a filter, so it was searched for as text.</Notice>}
        {device.error !== undefined && (
          <Notice tone="error">
            This device could not be searched: {describeError(device.error)}
          </Notice>
        )}
        {server.state === "failed" && isOnline && (
          <Notice
            tone="warning"
            action={
              <Button small onClick={() => void shown.askServer()}>
                Try again
              </Button>
            }
          >
            The server’s results are missing. {describeError(server.error)}
          </Notice>
        )}
        <Runs messages={messages} highlight={highlight} />
        {shown.hasMore ? (
          <Button class="search-more" onClick={() => shown.showMore()}>
            Show more
          </Button>
        ) : messages.length > 0 ? null : !device.isDone || awaitsServer ? (
          <Skeleton rows={3} />
        ) : (
          <Nothing isEverywhere={server.state === "done"} needsServer={!shown.filter.matches} />
        )}
      </div>
    </div>
  );
}

/** Results that follow one another in a conversation, on one day, share a bar. */
function Runs({ messages, highlight }: { messages: ShownMessage[]; highlight: Highlighter }) {
  const dayOf = ({ timestamp }: ShownMessage) => dayNumber(timestamp * SECOND);
  const runs: [ShownMessage, ...ShownMessage[]][] = [];
  for (const message of messages) {
    const run = runs.at(-1);
    const isSameDay = run && dayOf(run[0]) === dayOf(message);
    if (isSameDay && isSameNarrow(run[0].conversation, message.conversation)) run.push(message);
    else runs.push([message]);
  }
  return runs.map((run) => {
    const [{ id, conversation, timestamp }] = run;
    return (
      <div key={id}>
        <RecipientBar
          conversation={conversation}
          timestamp={timestamp}
          near={id}
          highlight={highlight}
        />
        {run.map((message) => (
          <MessageRow key={message.id} message={message} highlight={highlight} />
        ))}
      </div>
    );
  });
}

function Nothing({ isEverywhere, needsServer }: { isEverywhere: boolean; needsServer: boolean }) {
  return isEverywhere ? (
    <EmptyState icon={SearchX} title="No results" text="Try other words, or fewer filters." />
  ) : (
    <EmptyState
      icon={CloudOff}
      tone="offline"
      title={needsServer ? "This search needs the server" : "No results on this device"}
      text="Bulb will search the server as soon as it can."
    />
  );
}
