import { useEffect, useState } from "preact/hooks";
import { OPAQUE_BYTES } from "../../sw/store/media-cache.ts";
import { getState } from "../../sw/store/state.ts";
import { ask } from "../link/ask.ts";
import type { AccountState } from "../state/account-state.ts";
import { reportFailure } from "../state/try-write.ts";
import { useQuery } from "../state/use-query.ts";
import { Button } from "../ui/button.tsx";
import { formatCount, formatSize } from "../ui/format-number.ts";
import { formatDateTime } from "../ui/format.ts";
import { confirm, toast } from "../ui/overlays.tsx";
import { measureUsage, type Usage } from "./usage.ts";

/** What one account holds on this device, how current that is, and the way to drop it. */
export function AccountUsage({ account }: { account: AccountState }) {
  const [usage, setUsage] = useState<Usage>();
  const [isResetting, setResetting] = useState(false);
  // Counting is slow, so it follows the downloads and not every message.
  const [queue, ...downloads] =
    useQuery(
      account,
      ["state"],
      (tx) =>
        Promise.all([getState(tx, "queue"), getState(tx, "keeping"), getState(tx, "keptPictures")]),
      [],
    ) ?? [];
  const [keeping, pictures] = downloads;
  useEffect(() => {
    measureUsage(account).then(setUsage, () => setUsage(undefined));
  }, [account, isResetting, JSON.stringify([keeping, [...(pictures ?? [])]])]);

  async function reset() {
    const isSure = await confirm({
      title: `Reset the cache of ${account.login.realmName}?`,
      text: account.isOnline
        ? "Messages and files are removed from this device and downloaded again. Drafts and unsent messages stay."
        : "You are offline, so there will be nothing to read until you are back online. Drafts and unsent messages stay.",
      confirmLabel: "Reset",
      danger: true,
    });
    if (!isSure) return;
    setResetting(true);
    try {
      await ask("clearMedia", { accountId: account.id });
      await ask("resetCache", { accountId: account.id });
      toast("The cache has been reset.");
    } catch (error) {
      reportFailure(error, "The cache could not be reset.");
    }
    setResetting(false);
  }

  return (
    <li class="storage-line">
      <div>
        {account.login.realmName} <small>{account.login.email}</small>
        <p>{usage ? describeUsage(usage) : "Measuring…"}</p>
        <p>
          {account.status.state === "current"
            ? "Up to date now."
            : !queue
              ? "Not updated yet."
              : queue.catchUp
                ? "Still catching up."
                : `Up to date until ${formatDateTime(queue.syncedAt)}.`}
        </p>
      </div>
      <Button small busy={isResetting} onClick={() => void reset()}>
        Reset cache
      </Button>
    </li>
  );
}

function describeUsage(usage: Usage): string {
  const { messageCount, messageBytes, fileCount, fileBytes, opaqueCount } = usage;
  const held = `${formatCount(messageCount, "message")} and ${formatCount(fileCount, "file")}`;
  const size = `About ${formatSize(messageBytes + fileBytes)}: ${held}.`;
  if (opaqueCount === 0) return size;
  return `${size} The browser counts about ${formatSize(opaqueCount * OPAQUE_BYTES)} more for pictures.`;
}
