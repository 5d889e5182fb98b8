import { SECOND } from "../../sw/model/clock.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";
import { formatCount } from "../ui/format-number.ts";
import { formatDate } from "../ui/format.ts";
import { Spinner } from "../ui/spinner.tsx";
import type { Search } from "./search.ts";

/** Says how many results there are, and how much history was searched for them. */
export function Summary({ search }: { search: Search }) {
  const account = useAccount();
  const oldest = useQuery(
    account,
    ["ranges"],
    async (tx) => (await tx.list("messages", { limit: 1 }))[0],
    [],
  );
  const { isDone, searched } = search.device.value;
  const { state } = search.server.value;
  const isBusy = !isDone || state === "asking" || (state === "unasked" && account.isOnline);
  const since = oldest ? `, the oldest from ${formatDate(oldest.timestamp * SECOND)}` : "";
  const here = `the ${formatCount(searched, "message")} on this device${since}`;

  let scope = "Searching…";
  if (state === "done" || state === "partial") scope = "Searched this device and the server.";
  else if (isDone && search.filter.matches) scope = `Searched ${isBusy ? "" : "only "}${here}.`;
  else if (!isBusy) scope = "";

  return (
    // A screen reader hears the final count, and not each step towards it.
    <p class="search-summary" role="status" aria-busy={isBusy}>
      <strong>
        {formatCount(search.count.value, "result")}
        {state === "partial" && " so far"}
      </strong>{" "}
      <span>{scope}</span>
      {isBusy && <Spinner />}
    </p>
  );
}
