import { DEFAULT_KEPT_DAYS } from "../../sw/model/keeping.ts";
import { stateOf, useAccount } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { formatCount } from "../ui/format-number.ts";
import { Select } from "../ui/select.tsx";
import { AccountUsage } from "./account-usage.tsx";
import { DownloadStatus } from "./download-status.tsx";
import { keepMore } from "./keep-channel.ts";
import { KeptChannels } from "./kept-channels.tsx";
import "./storage-settings.css";

const WINDOWS = [
  { value: 0, label: "Only what I open" },
  ...[7, 30, 90].map((days) => ({ value: days, label: `The last ${formatCount(days, "day")}` })),
  { value: 365, label: "The last year" },
];

export function StorageSettings() {
  const account = useAccount();
  return (
    <>
      <Select
        label="Keep channels offline"
        hint="Direct messages, mentions, starred and unread messages are always kept."
        value={account.preferences.keptDays ?? DEFAULT_KEPT_DAYS}
        options={WINDOWS}
        onChange={(keptDays) => keepMore(account, { keptDays })}
      />
      <KeptChannels />
      <DownloadStatus />
      <ul class="storage-list storage-accounts" aria-label="Space used">
        {accounts.value?.map((each) => (
          <AccountUsage key={each.id} account={stateOf(each)} />
        ))}
      </ul>
    </>
  );
}
