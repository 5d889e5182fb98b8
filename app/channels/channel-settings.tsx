import { Check } from "lucide-preact";
import type { ChannelSettings } from "../../sw/api/channels.ts";
import type { AccountState } from "../state/account-state.ts";
import { tryAct } from "../state/try-write.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Switch } from "../ui/switch.tsx";
import { useChoice } from "../ui/use-choice.ts";
import "./channel-settings.css";

const COLOURS = Object.entries({
  Red: "#e5675f",
  Orange: "#f29b52",
  Yellow: "#e8c547",
  Lime: "#a9c95b",
  Green: "#62b97c",
  Teal: "#4fbdb2",
  Sky: "#62b3e4",
  Blue: "#6f8fe8",
  Violet: "#a484e6",
  Pink: "#e784b8",
  Grey: "#a8a29a",
});

/** Each of a channel's switches, and the user's general setting that it defers to until set. */
const SWITCHES = [
  ["push_notifications", "enable_stream_push_notifications", "Push every message"],
  [
    "desktop_notifications",
    "enable_stream_desktop_notifications",
    "Desktop alert for every message",
  ],
  ["email_notifications", "enable_stream_email_notifications", "Email every message"],
  ["wildcard_mentions_notify", "wildcard_mentions_notify", "Notify for @all and @topic"],
] as const;

interface Props {
  account: AccountState;
  channelId: number;
  onClose: () => void;
}

/** The user's own settings for a channel. Each takes effect as it is changed. */
export function ChannelSettingsDialog({ account, channelId, onClose }: Props) {
  const channel = account.channels.get(channelId);
  const set = (settings: ChannelSettings) =>
    tryAct(account, { kind: "channelSettings", channelId, settings });
  const [shownColor, setColor] = useChoice(channel?.color, (color) => set({ color }));
  return (
    <Dialog
      title={`#${channel?.name ?? ""}`}
      onClose={onClose}
      footer={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <fieldset class="channel-colours">
        <legend>Colour</legend>
        {COLOURS.map(([name, color]) => (
          <label title={name} style={{ "--swatch": color }}>
            <input
              type="radio"
              name="colour"
              aria-label={name}
              checked={shownColor === color}
              onChange={() => setColor(color)}
            />
            {shownColor === color && <Check strokeWidth={3} />}
          </label>
        ))}
        <label title="Any colour" class="channel-colours-any">
          <input
            type="color"
            aria-label="Any colour"
            value={shownColor}
            onChange={({ currentTarget }) => setColor(currentTarget.value)}
          />
        </label>
      </fieldset>
      {SWITCHES.map(([own, general, label]) => (
        <Switch
          label={label}
          hint={channel?.[own] === undefined ? "As in your Zulip settings" : "Set for this channel"}
          checked={channel?.[own] ?? account.settings[general]}
          onChange={(isOn) => set({ [own]: isOn })}
        />
      ))}
    </Dialog>
  );
}
