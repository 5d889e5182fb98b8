import { ArrowDown } from "lucide-preact";
import { Fragment } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isConversation, keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import { useAccount } from "../state/accounts.ts";
import { formatDay, formatNumber } from "../ui/format.ts";
import { lazy } from "../ui/lazy.tsx";
import { Spinner } from "../ui/spinner.tsx";
import "./message-list.css";
import { MessageRow } from "./message-row.tsx";
import { RecipientBar } from "./recipient-bar.tsx";
import { layOut, rowsOf, type Part, type Row } from "./rows.ts";
import { useArrivals } from "./use-arrivals.ts";
import { useFindMovedTopic, useFollowLink } from "./use-following.ts";
import { useListKeys } from "./use-list-keys.ts";
import { Visit } from "./visit.ts";

const UnsentRow = lazy(async () => (await import("./unsent-row.tsx")).UnsentRow);
const Gap = lazy(async () => (await import("./absence.tsx")).Gap);
const Nothing = lazy(async () => (await import("./absence.tsx")).Nothing);
const ListEnd = lazy(async () => (await import("./list-end.tsx")).ListEnd);

interface MessageListProps {
  narrow: Narrow;
  near?: number;
  withId?: number;
}

/** The messages of one narrow. Give it a new key for another narrow, link or account. */
export function MessageList({ narrow, near, withId }: MessageListProps) {
  const account = useAccount();
  const [visit] = useState(() => new Visit(account, narrow, near));
  const scroller = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(visit.look);
    const element = (visit.scroller = scroller.current);
    for (const each of element ? [element, ...element.children] : []) observer.observe(each);
    const stop = visit.start();
    return () => {
      observer.disconnect();
      stop();
    };
  }, []);
  useListKeys(visit);

  function selectFocused({ target }: FocusEvent) {
    const row = (target as Element).closest<HTMLElement>("[data-row]");
    if (row) visit.selectedId.value = Number(row.dataset.row);
  }

  return (
    <div class="message-list">
      <div ref={scroller} class="message-scroller" onScroll={visit.look} onFocusIn={selectFocused}>
        <div class="message-column">
          <Parts visit={visit} withId={withId} />
        </div>
      </div>
      <Floaters visit={visit} />
    </div>
  );
}

function Parts({ visit, withId }: { visit: Visit; withId?: number }) {
  const { account, narrow, near, headIds } = visit;
  const state = visit.feed.state.value;
  const laidOut = useRef<Part[]>([]);
  const parts = state ? layOut(narrow, state, account, { previous: laidOut.current, headIds }) : [];
  laidOut.current = parts;

  useFindMovedTopic(visit);
  useFollowLink(visit, withId);
  useArrivals(visit);
  useLayoutEffect(visit.look);
  // Whatever changes these changes what a look would do.
  const { unreads, intents, status, settings } = account;
  void [status, settings, visit.marker.isPaused.value, visit.filler.failure.value];
  // Ready before the first Send, which must show at once.
  useLayoutEffect(() => {
    if (state) setTimeout(() => void UnsentRow.preload());
  }, [!state]);

  if (!state) return null;
  const rows = rowsOf(parts);
  if (rows.length === 0) return <Nothing visit={visit} isMissing={state.gaps.length > 0} />;

  const firstNewId = visit.firstNewId.value;
  const selectedId = visit.selectedId.value;
  const refusedIds = intents.map(
    ({ state, action }) => state === "refused" && "messageId" in action && action.messageId,
  );

  function renderRow(row: Row) {
    if ("unsent" in row) return <UnsentRow key={row.key} intent={row.unsent} isHead={row.isHead} />;
    const { id, conversation } = row.message;
    return (
      <Fragment key={row.key}>
        {id === firstNewId && <div class="message-line message-line-new">New</div>}
        <MessageRow
          message={row.message}
          context={visit}
          isHead={row.isHead}
          isUnread={unreads.get(keyFromNarrow(conversation))?.ids.includes(id) ?? false}
          isSelected={id === selectedId}
          isLinked={id === near}
          hasRefusal={refusedIds.includes(id)}
        />
      </Fragment>
    );
  }

  return (
    <>
      {parts.map((part) =>
        "gap" in part ? (
          <div key={part.key} class="message-gap">
            <Gap visit={visit} gap={part.gap} />
          </div>
        ) : (
          <div key={part.key} class="message-section">
            {isConversation(narrow) ? (
              <h2 class="message-day">
                <span>{formatDay(part.timestamp * 1000)}</span>
              </h2>
            ) : (
              <>
                {part.startsDay && <h2 class="message-line">{formatDay(part.timestamp * 1000)}</h2>}
                <RecipientBar
                  conversation={part.conversation}
                  timestamp={part.timestamp}
                  near={nearOf(narrow, part.rows)}
                  hidesChannel={narrow.kind === "channel"}
                />
              </>
            )}
            {part.rows.map(renderRow)}
          </div>
        ),
      )}
      <div class="message-end">{!state.stretch.hasNewer && <ListEnd visit={visit} />}</div>
    </>
  );
}

/** Mentions and Starred show messages out of context, so their bars lead to the message itself. */
function nearOf({ kind }: Narrow, [row]: Row[]): number | undefined {
  return (kind === "mentions" || kind === "starred") && row && "message" in row
    ? row.message.id
    : undefined;
}

/** What hovers over the list, and so moves nothing as it comes and goes. */
function Floaters({ visit }: { visit: Visit }) {
  const count = visit.countBelow.value;
  const failure = visit.filler.failure.value;
  return (
    <>
      {visit.filler.isUpdating.value && (
        <div class="message-updating">
          <Spinner /> Updating
        </div>
      )}
      {(failure !== undefined || visit.marker.isPaused.value) && <ListNotice visit={visit} />}
      {count !== undefined && (
        <button
          type="button"
          class="message-jump"
          data-unread={count > 0 || undefined}
          title="Jump to latest"
          onClick={() => visit.goTo({ id: Infinity })}
        >
          <ArrowDown />
          <span class="visually-hidden">Jump to latest </span>
          {count > 0 && `${formatNumber(count)} unread`}
        </button>
      )}
    </>
  );
}

const ListNotice = lazy(async () => (await import("./absence.tsx")).ListNotice);
