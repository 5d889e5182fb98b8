import { CircleAlert } from "lucide-preact";
import { useState } from "preact/hooks";
import { describeError } from "../../sw/api/errors.ts";
import { SettingSwitch } from "../settings/preferences.tsx";
import { ActionRow } from "../settings/section.tsx";
import { useAccount } from "../state/accounts.ts";
import { tryWrite } from "../state/try-write.ts";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { toast } from "../ui/overlays.tsx";
import { Switch } from "../ui/switch.tsx";
import { hideText, sendTest, turnOff, turnOn } from "./commands.tsx";
import { connectRelays } from "./connect.ts";
import { canInstall, install } from "./install.tsx";
import "./notifications.css";
import { askForRelay } from "./relay-dialog.tsx";
import { canPush, owesRemoval, setups } from "./state.ts";
import { statusOf } from "./status.ts";

export function NotificationSettings() {
  const { login } = useAccount();
  const [running, setRunning] = useState<string>();
  const [failure, setFailure] = useState<string>();
  if (!setups.value) return null;
  const { state, title, text, setup, relay } = statusOf(login);
  const isOn = ["open", "connecting", "failed", "on"].includes(state);
  const canChoose = state === "off" || state === "open";

  const button = (label: string, run: () => Promise<unknown>, props?: ButtonProps) => {
    const onClick = () => {
      setFailure(undefined);
      setRunning(label);
      run()
        .catch((error: unknown) => setFailure(describeError(error)))
        .finally(() => setRunning((current) => (current === label ? undefined : current)));
    };
    return (
      <Button key={label} small busy={running === label} onClick={onClick} {...props}>
        {label}
      </Button>
    );
  };
  const primary = { variant: "primary" } as const;
  const chooseRelay = async () => {
    const chosen = await askForRelay(login.server);
    if (chosen !== undefined) await turnOn(login, chosen);
  };
  const test = async () => {
    await sendTest(login);
    toast("A test notification is on its way.");
  };

  return (
    <>
      <div class="notifications-status" data-state={state}>
        <div role="status">
          <b>{title}</b>
          <p>{text}</p>
        </div>
        <div class="notifications-buttons">
          {state === "install" && button("Show me how", install, primary)}
          {(state === "off" || (state === "open" && relay)) &&
            button("Turn on notifications", () => turnOn(login, relay), primary)}
          {state === "off" && relay && button("Only while open", () => turnOn(login, undefined))}
          {state === "failed" && button("Try again", connectRelays, primary)}
          {(state === "on" || state === "open") && button("Send a test", test)}
          {canChoose && canPush && button(relay ? "Use another relay" : "Use a relay", chooseRelay)}
          {(isOn || setup.relay) && button("Turn off", () => turnOff(login))}
        </div>
      </div>
      {failure && (
        <Notice tone="error" icon={CircleAlert}>
          {failure}
        </Notice>
      )}
      {owesRemoval.value && (
        <Notice>A relay has yet to confirm that it has stopped. Bulb will keep asking it.</Notice>
      )}
      {isOn && (
        <>
          <Switch
            label="Hide message text"
            hint="Notifications name only the sender and the conversation."
            checked={setup.hidesText ?? false}
            onChange={(isChecked) => tryWrite(hideText(login, isChecked))}
          />
          <WhatNotifies />
        </>
      )}
      {state !== "install" && canInstall.value && (
        <div class="notifications-install">
          <ActionRow
            title="Install Bulb"
            hint="It gets its own window, and an icon with your unreads."
          >
            {button("Install", install)}
          </ActionRow>
        </div>
      )}
    </>
  );
}

function WhatNotifies() {
  return (
    <>
      <div class="notifications-heading">
        <h3>Notify me of</h3>
        <p>These are your mobile notification settings, so Zulip’s own apps follow them too.</p>
      </div>
      <SettingSwitch name="enable_offline_push_notifications" label="DMs and mentions" />
      <SettingSwitch
        name="enable_followed_topic_push_notifications"
        label="Conversations I follow"
      />
      <SettingSwitch name="enable_stream_push_notifications" label="Everything in my channels" />
    </>
  );
}
