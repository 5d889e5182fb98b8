import { TriangleAlert } from "lucide-preact";
import { ExportButton } from "../outbox/export-button.tsx";
import { unsentTexts } from "../outbox/unsent.ts";
import { Notice } from "../ui/notice.tsx";
import { lostAccounts } from "./rescue.ts";

export function RescueNotices() {
  return lostAccounts.value.map((account) => (
    <Notice
      key={account.id}
      tone="warning"
      icon={TriangleAlert}
      action={<ExportButton account={account} />}
    >
      <strong>The browser cleared Bulb’s data for {account.login.realmName}.</strong>{" "}
      {unsentTexts(account).length > 0
        ? `What you had not sent is still in this tab. Keep it open and log in as ${account.login.email} to get it back.`
        : "No text of yours was lost. Log in again."}
    </Notice>
  ));
}
