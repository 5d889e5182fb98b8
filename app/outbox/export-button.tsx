import { Download } from "lucide-preact";
import { channelName, conversationTitle } from "../channels/conversation-label.tsx";
import type { AccountState } from "../state/account-state.ts";
import { Button } from "../ui/button.tsx";
import { formatDateTime } from "../ui/format.ts";
import { saveText } from "../ui/save-file.ts";
import { unsentTexts, type UnsentText } from "./unsent.ts";

/** Saves the account's drafts and unsent messages as a Markdown file. Absent if it has none. */
export function ExportButton({ account }: { account: AccountState }) {
  const texts = unsentTexts(account);
  if (texts.length === 0) return null;
  const { realmName, email } = account.login;
  // Worked out while rendering, which gives people's names time to be read from the store.
  const document = [
    `# Not sent yet: ${email} at ${realmName}`,
    ...texts.flatMap((text) => [
      `## ${text.kind} to ${destinationOf(account, text)}`,
      formatDateTime(text.savedAt),
      text.content,
    ]),
  ].join("\n\n");
  return (
    <Button small icon={Download} onClick={() => saveText("bulb-unsent.md", `${document}\n`)}>
      Export
    </Button>
  );
}

function destinationOf(account: AccountState, { narrow, topic }: UnsentText): string {
  if (!account.hasData) return "a conversation";
  if (narrow.kind !== "channel") return conversationTitle(account, narrow);
  return `#${channelName(account, narrow.channelId)}${topic && ` > ${topic}`}`;
}
