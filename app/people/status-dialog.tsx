import { SmilePlus } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Emoji } from "../../sw/api/messages.ts";
import { countCharacters, strip, wellFormed } from "../../sw/model/text.ts";
import { unicodeEmoji } from "../actions/common-emoji.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { openDialog } from "../state/open-dialog.tsx";
import { tryAct } from "../state/try-write.ts";
import { Button } from "../ui/button.tsx";
import { askingFirst } from "../ui/confirm-discard.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { Row } from "../ui/row.tsx";
import { Switch } from "../ui/switch.tsx";
import { AccountEmoji } from "./account-emoji.tsx";
import "./people.css";
import { statusOf } from "./status-emoji.tsx";

/** https://zulip.com/api/update-status */
const MAX_STATUS_LENGTH = 60;

const PRESETS = [
  { text: "Busy", emoji: unicodeEmoji("working_on_it", "1f6e0") },
  { text: "In a meeting", emoji: unicodeEmoji("speaking_head", "1f5e3") },
  { text: "Commuting", emoji: unicodeEmoji("bus", "1f68c") },
  { text: "Out sick", emoji: unicodeEmoji("face_with_thermometer", "1f912") },
  { text: "On vacation", emoji: unicodeEmoji("palm_tree", "1f334") },
  { text: "Working remotely", emoji: unicodeEmoji("house", "1f3e0") },
];

export function openStatusDialog(account: AccountState): void {
  openDialog(account, (close) => <StatusDialog onClose={close} />);
}

function StatusDialog({ onClose }: { onClose: () => void }) {
  const account = useAccount();
  const current = statusOf(account, account.selfId);
  // Untouched, it shows the stored status, which may still be being read.
  const [changed, setChanged] = useState<typeof current>();
  const { text, emoji } = changed ?? current;
  const [error, setError] = useState<string>();

  async function save(typed: string, chosen?: Emoji) {
    const status_text = wellFormed(strip(typed));
    const length = countCharacters(status_text);
    if (length > MAX_STATUS_LENGTH) {
      setError(`It has ${length} characters, and the limit is ${MAX_STATUS_LENGTH}.`);
      return;
    }
    // The server refuses a code or a type beside an empty name.
    const status = { status_text, ...(chosen ?? { emoji_name: "" }) };
    if (await tryAct(account, { kind: "status", status })) onClose();
  }

  async function chooseEmoji(anchor: Element) {
    const { pickEmoji } = await import("../emoji/picker.tsx");
    const picked = await pickEmoji(account, anchor);
    if (picked) setChanged({ text, emoji: picked });
  }

  return (
    <Dialog
      title="Set your status"
      onClose={askingFirst(text !== current.text, onClose)}
      onSubmit={() => void save(text, emoji)}
      footer={
        <>
          {(current.emoji ?? current.text) && (
            <Button onClick={() => void save("")}>Clear status</Button>
          )}
          <Button type="submit" variant="primary">
            Save
          </Button>
        </>
      }
    >
      <div class="status-entry">
        <Button
          aria-label={emoji ? `Change the emoji, ${emoji.emoji_name}` : "Choose an emoji"}
          onClick={(event) => void chooseEmoji(event.currentTarget)}
        >
          {emoji ? <AccountEmoji emoji={emoji} /> : <SmilePlus />}
        </Button>
        <Field
          label="Your status"
          hideLabel
          placeholder="What are you up to?"
          dir="auto"
          autocomplete="off"
          autofocus
          value={text}
          error={error}
          onInput={(event) => setChanged({ text: event.currentTarget.value, emoji })}
        />
      </div>
      <ul class="people-list">
        {PRESETS.map((preset) => (
          <Row
            title={preset.text}
            leading={<AccountEmoji emoji={preset.emoji} />}
            onClick={() => setChanged(preset)}
          />
        ))}
      </ul>
      {!account.realm.presence_disabled && (
        <Switch
          label="Invisible mode"
          hint="Others see you as offline."
          checked={!account.settings.presence_enabled}
          onChange={(isOn) =>
            tryAct(account, { kind: "settings", settings: { presence_enabled: !isOn } })
          }
        />
      )}
    </Dialog>
  );
}
