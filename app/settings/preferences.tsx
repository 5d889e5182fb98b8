import type { UserSettings } from "../../sw/api/users.ts";
import type { Preferences } from "../../sw/store/device.ts";
import { userName } from "../people/user-name.ts";
import { useAccount } from "../state/accounts.ts";
import { preferences, setPreferences } from "../state/device.ts";
import { tryAct, tryWrite } from "../state/try-write.ts";
import { Avatar } from "../ui/avatar.tsx";
import { Button } from "../ui/button.tsx";
import { Row } from "../ui/row.tsx";
import { Segmented } from "../ui/segmented.tsx";
import { Select } from "../ui/select.tsx";
import { Switch } from "../ui/switch.tsx";

const THEMES = [
  { value: undefined, label: "Automatic" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
] as const;

const TEXT_SCALES = [
  { value: 0.875, label: "Small" },
  { value: undefined, label: "Standard" },
  { value: 1.125, label: "Large" },
  { value: 1.25, label: "Larger" },
  { value: 1.5, label: "Largest" },
];

const HOME_VIEWS = [
  { value: undefined, label: "As set in Zulip" },
  { value: "inbox", label: "Inbox" },
  { value: "recent", label: "Recent conversations" },
  { value: "feed", label: "Combined feed" },
] as const;

const prefer = (changes: Preferences) => void tryWrite(setPreferences(changes));

export function DevicePreferences() {
  const { theme, textScale, homeView, areShortcutsOff } = preferences.value;
  return (
    <>
      <Segmented
        label="Theme"
        value={theme}
        options={THEMES}
        onChange={(theme) => prefer({ theme })}
      />
      <Select
        label="Text size"
        value={textScale}
        options={TEXT_SCALES}
        onChange={(textScale) => prefer({ textScale })}
      />
      <Select
        label="Home view"
        value={homeView}
        options={HOME_VIEWS}
        onChange={(homeView) => prefer({ homeView })}
      />
      <Switch
        label="Single-key shortcuts"
        hint="Such as j, k and r. Press ? for the list."
        checked={!areShortcutsOff}
        onChange={(isOn) => prefer({ areShortcutsOff: !isOn })}
      />
    </>
  );
}

type SwitchName = {
  [Name in keyof UserSettings]: UserSettings[Name] extends boolean ? Name : never;
}[keyof UserSettings];

/** One of the account's settings on the server. Like any action, it works offline. */
export function SettingSwitch(props: { name: SwitchName; label: string; hint?: string }) {
  const { name, ...text } = props;
  const account = useAccount();
  return (
    <Switch
      {...text}
      checked={account.settings[name]}
      onChange={(isOn) => tryAct(account, { kind: "settings", settings: { [name]: isOn } })}
    />
  );
}

export function MutedPeople() {
  const account = useAccount();
  const userIds = [...account.muting.mutedUserIds];
  if (userIds.length === 0) {
    return <p class="settings-none">You have muted nobody. To mute someone, open their profile.</p>;
  }
  return (
    <ul class="settings-people">
      {userIds.map((userId) => {
        const name = userName(account, userId);
        const unmute = () => void tryAct(account, { kind: "muteUser", userId, isOn: false });
        return (
          <Row
            key={userId}
            leading={<Avatar name={name} size={28} />}
            title={name}
            actions={
              <Button small aria-label={`Unmute ${name}`} onClick={unmute}>
                Unmute
              </Button>
            }
          />
        );
      })}
    </ul>
  );
}
