import { ArrowDown } from "lucide-preact";
import { formatNumber } from "../ui/format-number.ts";
import { Spinner } from "../ui/spinner.tsx";
import { ListNotice } from "./absence.tsx";
import "./companion.css";
import { useArrivals } from "./use-arrivals.ts";
import { useFindMovedTopic, useFollowLink } from "./use-following.ts";
import type { Visit } from "./visit.ts";

/** All that a list can do without at first paint. None of it moves a message on screen. */
export function Companion({ visit, withId }: { visit: Visit; withId?: number }) {
  useFindMovedTopic(visit);
  useFollowLink(visit, withId);
  useArrivals(visit);

  const count = visit.countBelow.value;
  return (
    <>
      {visit.filler.isUpdating.value && (
        <div class="message-updating">
          <Spinner /> Updating
        </div>
      )}
      <ListNotice visit={visit} />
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
