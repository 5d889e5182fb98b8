import {
  Bell,
  EyeOff,
  HardDrive,
  Info,
  MonitorSmartphone,
  Plus,
  Settings as SettingsIcon,
  Shield,
  SlidersHorizontal,
  Users,
} from "lucide-preact";
import { AccountList } from "../accounts/account-list.tsx";
import { NotificationSettings } from "../notifications/notification-settings.tsx";
import { ExportButton } from "../outbox/export-button.tsx";
import { summarizeUnsent } from "../outbox/unsent.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { CopyDiagnostics } from "../status/copy-diagnostics.tsx";
import { UpdateButton } from "../status/update-button.tsx";
import { StorageSettings } from "../storage/storage-settings.tsx";
import { Persistence } from "./persistence.tsx";
import { DevicePreferences, MutedPeople, SettingSwitch } from "./preferences.tsx";
import { ActionRow, Section } from "./section.tsx";
import "./settings.css";

const IN_EVERY_APP = "Zulip keeps these, so they apply in all your apps.";

export function Settings() {
  const account = useAccount();
  const unsent = summarizeUnsent(account);
  return (
    <>
      <ViewHeader title="Settings" icon={SettingsIcon} />
      <div class="settings">
        <Section name="device" title="This device" icon={MonitorSmartphone}>
          <DevicePreferences />
        </Section>

        <Section name="notifications" title="Notifications" icon={Bell}>
          <NotificationSettings />
        </Section>

        <Section
          name="preferences"
          title="Preferences"
          icon={SlidersHorizontal}
          hint={IN_EVERY_APP}
        >
          <SettingSwitch
            name="enter_sends"
            label="Enter to send"
            hint="When off, Enter starts a new line and Ctrl+Enter or ⌘+Enter sends."
          />
          <SettingSwitch name="twenty_four_hour_time" label="24-hour time" />
          <SettingSwitch
            name="enable_drafts_synchronization"
            label="Sync drafts with the server"
            hint="Drafts are saved on this device either way."
          />
          <SettingSwitch name="receives_typing_notifications" label="Show when others are typing" />
        </Section>

        <Section name="privacy" title="Privacy" icon={Shield} hint={IN_EVERY_APP}>
          <SettingSwitch name="presence_enabled" label="Let others see when I am online" />
          <SettingSwitch name="send_read_receipts" label="Let others see what I have read" />
          <SettingSwitch
            name="send_private_typing_notifications"
            label="Let others see me typing to them directly"
          />
          <SettingSwitch
            name="send_stream_typing_notifications"
            label="Let others see me typing in channels"
          />
        </Section>

        <Section name="muted-users" title="Muted people" icon={EyeOff}>
          <MutedPeople />
        </Section>

        <Section name="storage" title="Storage" icon={HardDrive}>
          <StorageSettings />
          <Persistence />
          <ActionRow
            title="Drafts and unsent messages"
            hint={unsent ? `This device holds ${unsent}.` : "There are none to export."}
          >
            <ExportButton account={account} />
          </ActionRow>
        </Section>

        <Section name="accounts" title="Accounts" icon={Users}>
          <AccountList />
          <div>
            <a class="button button-secondary button-small" href="#login">
              <Plus />
              Add an account
            </a>
          </div>
        </Section>

        <Section name="about" title="About" icon={Info}>
          <ActionRow
            title={`Bulb ${BULB_VERSION}`}
            hint={`${new URL(account.login.server).host} runs Zulip ${account.realm.zulip_version}.`}
          >
            <UpdateButton small />
          </ActionRow>
          <ActionRow
            title="Diagnostics"
            hint="Versions, sizes and recent errors, with no keys and no message text."
          >
            <CopyDiagnostics small />
          </ActionRow>
        </Section>
      </div>
    </>
  );
}
