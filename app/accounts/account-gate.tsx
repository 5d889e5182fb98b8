import type { ComponentChildren } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import type { AccountState } from "../state/account-state.ts";
import { hash } from "../state/location.ts";
import { useQuery } from "../state/use-query.ts";
import { lazy } from "../ui/lazy.tsx";

const FirstSync = lazy(async () => (await import("./first-sync.tsx")).FirstSync);
const RepairPage = lazy(async () => (await import("./repair.tsx")).RepairPage);

const noteLook = () => Promise.resolve(true);

/** Shows `children` once the account has data, and otherwise why it cannot. */
export function AccountGate(props: { account: AccountState; children: ComponentChildren }) {
  const { account, children } = props;
  const [renderError, renderAgain] = useErrorBoundary((error) => reportError(error)) as [
    unknown,
    () => void,
  ];
  // One view's fault must not lock the user out of the others.
  useEffect(() => hash.subscribe(() => renderAgain()), []);
  const hasLooked = useQuery(account, [], noteLook, []);
  // Taking in the first register is work enough for one task, so the views come in the next.
  const [isFirstSyncShown, setFirstSyncShown] = useState(false);
  useEffect(() => setFirstSyncShown(!!hasLooked && !account.hasData), [hasLooked, account.hasData]);

  if (renderError) return <RepairPage account={account} error={renderError} />;
  // Once the views are up they stay, typed text and all, and the status line offers the repair.
  const failure = hasLooked && account.hasData ? undefined : account.mirror.failure.value;
  if (failure) return <RepairPage account={account} error={failure} />;
  if (account.hasData && !isFirstSyncShown) return children;
  return hasLooked ? <FirstSync account={account} /> : null;
}
