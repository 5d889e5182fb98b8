import { Paperclip } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Share } from "../../sw/store/device.ts";
import type { AccountState } from "../state/account-state.ts";
import { currentAccount, stateOf } from "../state/accounts.ts";
import { accounts } from "../state/device.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { formatSize } from "../ui/format-number.ts";
import { Select } from "../ui/select.tsx";
import "./share.css";

interface ShareDialogProps {
  share: Share;
  onChoose: (account: AccountState) => void;
  onDiscard: () => void;
  onClose: () => void;
}

export function ShareDialog({ share, onChoose, onDiscard, onClose }: ShareDialogProps) {
  const usable = (accounts.value ?? []).map(stateOf).filter(({ hasData }) => hasData);
  const [chosenId, setChosenId] = useState(currentAccount.peek()?.id);
  const chosen = usable.find(({ id }) => id === chosenId) ?? usable[0];
  const footer = (
    <>
      <Button onClick={onDiscard}>Discard</Button>
      {chosen && (
        <Button variant="primary" autofocus onClick={() => onChoose(chosen)}>
          Choose a conversation
        </Button>
      )}
    </>
  );
  return (
    <Dialog title="Shared with Bulb" footer={footer} onClose={onClose}>
      {share.text && (
        <p class="share-text" dir="auto">
          <span>{share.text}</span>
        </p>
      )}
      {share.files.length > 0 && (
        <ul class="share-files">
          {share.files.map(({ name, size }) => (
            <li>
              <Paperclip />
              <bdi class="truncate">{name}</bdi>
              <span>{formatSize(size)}</span>
            </li>
          ))}
        </ul>
      )}
      {usable.length > 1 && (
        <Select
          label="Account"
          value={chosen?.id}
          options={usable.map(({ id, login }) => ({
            value: id,
            label: `${login.realmName} (${login.email})`,
          }))}
          onChange={setChosenId}
        />
      )}
      <p class="share-hint">It goes into a draft, which you can change before you send it.</p>
    </Dialog>
  );
}
