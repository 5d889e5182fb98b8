import { Fragment } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isConversation, keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";

import { loadNavigation } from "../shell/views.tsx";
import { useAccount } from "../state/accounts.ts";
import { useFirstPaint } from "../ui/first-paint.ts";
import { formatDay } from "../ui/format.ts";
import { lazyAfterPaint } from "../ui/lazy.tsx";

import "./message-list.css";
import { MessageRow } from "./message-row.tsx";
import { RecipientBar } from "./recipient-bar.tsx";
import { layOut, rowsOf, type Part, type Row } from "./rows.ts";

import { Visit } from "./visit.ts";

const ListKeys = lazyAfterPaint(async () => (await loadNavigation()).ListKeys);
const UnsentRow = lazyAfterPaint(async () => (await import("./unsent-row.tsx")).UnsentRow);
const Gap = lazyAfterPaint(async () => (await import("./absence.tsx")).Gap);
const Nothing = lazyAfterPaint(async () => (await import("./absence.tsx")).Nothing);
const Companion = lazyAfterPaint(async () => (await import("./companion.tsx")).Companion);
const ListEnd = lazyAfterPaint(async () => (await import("./list-end.tsx")).ListEnd);

/** How long the date stays afloat after a scroll. */
const REST_MS = 1200;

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

  const restTimer = useRef<ReturnType<typeof setTimeout>>(undefined);
  function onScroll() {
    visit.look();
    const mark = (isMoving: boolean) => scroller.current?.toggleAttribute("data-moving", isMoving);
    mark(!visit.viewport.isPinned);
    clearTimeout(restTimer.current);
    restTimer.current = setTimeout(() => mark(false), REST_MS);
  }

  function selectFocused({ target }: FocusEvent) {
    const row = (target as Element).closest("article");
    // An unsent message has no id.
    if (row) visit.selectedId.value = Number(row.dataset.row) || undefined;
  }

  return (
    <div class="message-list">
      {visit.feed.state.value && <Companion visit={visit} withId={withId} />}
      <div
        ref={scroller}
        class="message-scroller"
        data-digest={isDigest(narrow) || undefined}
        onScroll={onScroll}
        onFocusIn={selectFocused}
      >
        <Column visit={visit} />
      </div>
      <ListKeys visit={visit} />
    </div>
  );
}

function Column({ visit }: { visit: Visit }) {
  const { account, narrow, near, headIds } = visit;
  const state = visit.feed.state.value;
  const laidOut = useRef<Part[]>([]);
  const parts = state ? layOut(narrow, state, account, { previous: laidOut.current, headIds }) : [];
  laidOut.current = parts;

  useSteadyRender(visit);
  const { unreads, intents } = account;
  // Ready before the first Send, which must show at once.
  void UnsentRow.preload();
  useFirstPaint(!!state);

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

  function renderPart(part: Part) {
    if ("gap" in part) {
      return (
        <div key={part.key} class="message-gap">
          <Gap visit={visit} gap={part.gap} />
        </div>
      );
    }
    const { key, conversation, timestamp, startsDay, rows } = part;
    const day = formatDay(timestamp * 1000);
    return (
      <div key={key} class="message-section" data-day={isConversation(narrow) || undefined}>
        {isConversation(narrow) ? (
          <h2 class="message-day">
            <span>{day}</span>
          </h2>
        ) : (
          <>
            {startsDay && !isDigest(narrow) && <h2 class="message-line">{day}</h2>}
            <RecipientBar
              conversation={conversation}
              timestamp={timestamp}
              near={isDigest(narrow) ? Number(rows[0]?.key) : undefined}
              hidesChannel={narrow.kind === "channel"}
            />
          </>
        )}
        {rows.map(renderRow)}
      </div>
    );
  }

  const isEmpty = rowsOf(parts).length === 0;
  return (
    <div class="message-column" data-empty={isEmpty || undefined}>
      {isEmpty
        ? state && <Nothing visit={visit} isMissing={state.gaps.length > 0} />
        : parts.map(renderPart)}
      {!isEmpty && (
        <div class="message-end">{!state?.stretch.hasNewer && <ListEnd visit={visit} />}</div>
      )}
    </div>
  );
}

/**
 * Keeps the list's height until its rows are all in place, and then looks at it. Chromium lays the
 * page out as a focused row leaves, and a list that was shorter just then would seem scrolled.
 */
function useSteadyRender({ scroller, measure, look }: Visit): void {
  const style = scroller?.contains(document.activeElement)
    ? scroller.querySelector<HTMLElement>(".message-column")?.style
    : undefined;
  if (measure?.top) style?.setProperty("min-height", `${measure.contentHeight}px`);
  useLayoutEffect(() => {
    style?.removeProperty("min-height");
    look();
  });
}

/** These pick messages out of their context, so their bars lead to the message itself. */
function isDigest({ kind }: Narrow): boolean {
  return kind === "mentions" || kind === "starred";
}
