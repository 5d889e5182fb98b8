// What a list says where it has no messages to show.
import { CloudOff, MessageSquareDashed, TriangleAlert } from "lucide-preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { isConversation, keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import { whyCannotPost } from "../../sw/model/posting.ts";
import { rangeCovering, type Range } from "../../sw/model/ranges.ts";
import { emptyConversation } from "../compose/focus.ts";
import { focusRow } from "../keyboard/rows.ts";
import { Button } from "../ui/button.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { Notice } from "../ui/notice.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import { Spinner } from "../ui/spinner.tsx";
import { FEEDS } from "./narrow-header.tsx";
import type { Visit } from "./visit.ts";

const NOTHING: Record<Narrow["kind"], { title: string; text: string }> = {
  topic: { title: "No messages in this topic yet", text: "Write below to start it." },
  direct: { title: "No messages here yet", text: "Write below to start the conversation." },
  channel: {
    title: "No messages to show",
    text: "Start a topic below. Muted topics are left out here.",
  },
  all: {
    title: "Nothing in your feed yet",
    text: "Direct messages and your unmuted channels show here.",
  },
  directs: { title: "No direct messages yet", text: "Those that you send or receive show here." },
  mentions: { title: "No mentions yet", text: "Messages that mention you show here." },
  starred: { title: "No starred messages", text: "Star a message to find it here later." },
};

/** Fills an empty list. With `isMissing`, the server may have messages that the device lacks. */
export function Nothing({ visit, isMissing }: { visit: Visit; isMissing: boolean }) {
  const { account, filler } = visit;
  const failure = filler.failure.value;
  if (!isMissing) return <NoMessages visit={visit} />;
  if (!account.isOnline) {
    return (
      <EmptyState
        icon={CloudOff}
        tone="offline"
        title="Nothing from here is saved on this device"
        text="Any messages will load once Bulb is connected."
      />
    );
  }
  if (failure === undefined) return <Skeleton avatar />;
  return (
    <EmptyState
      icon={TriangleAlert}
      tone="error"
      title="These messages did not load"
      text={<span role="alert">{failure}</span>}
      action={<Button onClick={filler.retry}>Retry</Button>}
    />
  );
}

function NoMessages({ visit: { account, narrow, feed } }: { visit: Visit }) {
  // Starting a conversation can take more rights than replying, so only the server's word counts.
  const isNew =
    isConversation(narrow) && !!rangeCovering(feed.state.value?.checked ?? [], 0, Infinity);
  useLayoutEffect(() => {
    if (isNew) emptyConversation.value = keyFromNarrow(narrow);
    return () => (emptyConversation.value = undefined);
  }, [isNew]);

  const { title, text } = NOTHING[narrow.kind];
  const icon =
    isConversation(narrow) || narrow.kind === "channel"
      ? MessageSquareDashed
      : FEEDS[narrow.kind].icon;
  const mayWrite = whyCannotPost(account, narrow, { isNew }) === undefined;
  return <EmptyState icon={icon} title={title} text={mayWrite ? text : undefined} />;
}

export function Gap({ visit, gap: [from, to] }: { visit: Visit; gap: Range }) {
  const which =
    from === 0 ? "Older messages" : to === Infinity ? "Newer messages" : "Messages in between";
  if (visit.account.isOnline && visit.filler.failure.value === undefined) {
    return (
      <>
        <Spinner /> Loading {which.toLowerCase()}
      </>
    );
  }
  return (
    <>
      <CloudOff /> {which} are not on this device
    </>
  );
}

/** Why a list that has messages has stopped loading, or stopped marking them as read. */
export function ListNotice({ visit }: { visit: Visit }) {
  const { filler, marker, feed } = visit;
  const failure = filler.failure.value;
  const state = feed.state.value;
  const isToldBelow = state?.stretch.messages.length === 0 && state.gaps.length > 0;
  const isPaused = marker.isPaused.value;
  // The notice takes its room from the top of the list, where the selected message may be.
  useEffect(() => {
    if (isPaused)
      focusRow(visit.scroller?.querySelector<HTMLElement>("article:focus-visible") ?? undefined);
  }, [isPaused]);
  return (
    <div class="message-notices">
      {failure !== undefined && !isToldBelow && (
        <Notice
          tone="error"
          icon={TriangleAlert}
          action={
            <Button small onClick={filler.retry}>
              Retry
            </Button>
          }
        >
          Some messages did not load. {failure}
        </Notice>
      )}
      {isPaused && (
        <Notice
          tone="info"
          action={
            <Button small onClick={() => marker.resume()}>
              Resume
            </Button>
          }
        >
          Scrolling here no longer marks messages as read.
        </Notice>
      )}
    </div>
  );
}
