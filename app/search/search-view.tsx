import { untracked } from "@preact/signals";
import { Search as SearchIcon, SearchX } from "lucide-preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { NarrowTerm } from "../../sw/api/messages.ts";
import { filterFromQuery } from "../../sw/model/search-filter.ts";
import { queryFromLink } from "../../sw/model/search-links.ts";
import { QueryError } from "../../sw/model/search-names.ts";
import { parseQuery } from "../../sw/model/search-query.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { navigate } from "../state/location.ts";
import { EmptyState } from "../ui/empty-state.tsx";
import { Skeleton } from "../ui/skeleton.tsx";
import { Results } from "./results.tsx";
import { searchContext } from "./search-context.ts";
import { searchHref, searchText } from "./search-text.ts";
import "./search-view.css";

const EXAMPLES = [
  ['"paper lantern"', "These words, in this order"],
  ["lantern -paper", "With one word, without the other"],
  ["channel:", "In a channel; also topic: and dm:"],
  ["sender:me", "From you, or from anyone by name"],
  ["is:unread", "Also starred, mentioned, followed or resolved"],
  ["has:image", "Also link, attachment or reaction"],
] as const;

/** The results for the query in the URL. `terms` are those of one of Zulip's search links. */
export function SearchView({ terms }: { terms?: readonly NarrowTerm[] | undefined }) {
  const account = useAccount();
  const text = searchText.value;
  const namesPeople = (terms ?? parseQuery(text)).some(({ operator }) =>
    /^(sender|dm|mentions)/.test(operator),
  );
  const isReady = !namesPeople || account.people.everyone !== undefined;

  useLayoutEffect(() => {
    if (!terms || !isReady) return;
    navigate(searchHref(queryFromLink(terms, searchContext(account))), { replace: true });
  }, [terms, isReady]);

  // A result stays when it is read or unstarred, so the filter does not follow the account.
  const filter = useMemo(
    () => (isReady ? untracked(() => readQuery(account, text)) : undefined),
    [account, text.trim(), isReady],
  );

  return (
    <>
      <ViewHeader
        title={text.trim() === "" ? "Search" : "Search results"}
        documentTitle="Search"
        icon={SearchIcon}
      />
      {terms || !isReady ? (
        <Skeleton />
      ) : filter instanceof QueryError ? (
        <div class="search-view" role="status">
          <EmptyState icon={SearchX} title="This search cannot run" text={filter.message} />
        </div>
      ) : filter ? (
        <Results filter={filter} />
      ) : (
        <Help />
      )}
    </>
  );
}

function readQuery(account: AccountState, text: string) {
  try {
    return filterFromQuery(text, searchContext(account));
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  }
}

function Help() {
  return (
    <div class="search-view" tabIndex={0} role="group" aria-label="Tips">
      <div class="search-help">
        <h2>Find any message</h2>
        <p>Results show as you type, offline too. Online, the server adds more.</p>
        <dl>
          {EXAMPLES.map(([example, meaning]) => (
            <div>
              <dt>
                <code>{example}</code>
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
    </div>
  );
}
