import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { checkNewChannel, type ChannelFault } from "../../sw/model/new-channel.ts";
import { pendingActions } from "../../sw/model/overlay.ts";
import { canCreateChannel } from "../../sw/model/permissions.ts";
import { strip } from "../../sw/model/text.ts";
import { useAccount } from "../state/accounts.ts";
import { reportFailure } from "../state/try-write.ts";
import { Button } from "../ui/button.tsx";
import { askingFirst } from "../ui/confirm-discard.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field } from "../ui/field.tsx";
import { toast } from "../ui/overlays.tsx";
import { Switch } from "../ui/switch.tsx";

export function CreateChannel(props: { name: string; onClose: () => void }) {
  const { onClose } = props;
  const account = useAccount();
  const [mayBePublic, mayBePrivate] = [
    canCreateChannel(account, "public"),
    canCreateChannel(account, "private"),
  ];
  const [name, setName] = useState(props.name);
  const [description, setDescription] = useState("");
  const [isPrivate, setPrivate] = useState(!mayBePublic);
  const [fault, setFault] = useState<ChannelFault>();
  const faulty = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => faulty.current?.focus(), [fault]);
  const faultIn = (field: ChannelFault["field"]) =>
    fault?.field === field && { error: fault.reason, ref: faulty };

  function create() {
    const taken = [
      ...account.channels.values(),
      ...pendingActions(account.intents, "createChannel"),
    ];
    const channel = { name: strip(name), description: strip(description), isPrivate };
    const found = checkNewChannel(channel, account.realm, taken);
    setFault(found);
    if (found) return;
    account.act({ kind: "createChannel", ...channel }).then(() => {
      onClose();
      if (!account.isOnline) toast(`#${channel.name} will be created once Bulb is connected.`);
    }, reportFailure);
  }

  return (
    <Dialog
      title="Create a channel"
      onClose={askingFirst(name !== props.name || description !== "", onClose)}
      onSubmit={create}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Create
          </Button>
        </>
      }
    >
      <Field
        label="Name"
        autofocus
        autocomplete="off"
        value={name}
        onInput={({ currentTarget }) => setName(currentTarget.value)}
        {...faultIn("name")}
      />
      <Field
        label="Description"
        hint="Optional. It helps people decide whether to join."
        autocomplete="off"
        value={description}
        onInput={({ currentTarget }) => setDescription(currentTarget.value)}
        {...faultIn("description")}
      />
      {mayBePublic && mayBePrivate ? (
        <Switch
          label="Private"
          hint="Only people who are added can find and read it."
          checked={isPrivate}
          onChange={setPrivate}
        />
      ) : (
        <p class="field-hint">You may create only {isPrivate ? "private" : "public"} channels.</p>
      )}
    </Dialog>
  );
}
