import { preferences, setPreferences } from "../state/device.ts";
import { reportFailure } from "../state/try-write.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Switch } from "../ui/switch.tsx";
import { MODIFIER_NAME } from "./modifier.ts";
import "./shortcut-help.css";

/** What each does, and its keys, which are pressed together. */
const GROUPS: Record<string, [what: string, ...keys: string[]][]> = {
  "Go to": [
    ["Anything, by name", MODIFIER_NAME, "K"],
    ["Next unread topic", "N"],
    ["Next unread direct message", "P"],
    ["Next unread of either kind", "Shift", "N"],
    ["Inbox", "Shift", "I"],
    ["Recent conversations", "T"],
    ["Combined feed", "A"],
    ["Direct messages", "Shift", "P"],
    ["Drafts", "D"],
    ["Search", "/"],
    ["Home view", "Esc"],
  ],
  Read: [
    ["Next message or row", "J"],
    ["Previous message or row", "K"],
    ["Open the row", "Enter"],
    ["Star the message", "S"],
    ["React to it", ":"],
    ["All its actions", "I"],
    ["Mark unread from it", "Shift", "U"],
    ["The latest message", "End"],
    ["This help", "?"],
  ],
  Write: [
    ["Reply", "R"],
    ["Send", MODIFIER_NAME, "Enter"],
    ["New topic", "C"],
    ["New direct message", "X"],
    ["Quote and reply", ">"],
    ["Edit your message", "E"],
    ["Move messages", "M"],
    ["Leave the compose box", "Esc"],
  ],
};

export function ShortcutHelp({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={onClose}>
      <div class="shortcut-groups">
        {Object.entries(GROUPS).map(([title, shortcuts]) => (
          <section>
            <h3>{title}</h3>
            <dl>
              {shortcuts.map(([what, ...keys]) => (
                <div>
                  <dt>{what}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <Switch
        label="Single-key shortcuts"
        hint={`Turn them off if they clash with speech input or a screen reader. ${MODIFIER_NAME}-K still works.`}
        checked={!preferences.value.areShortcutsOff}
        onChange={(isOn) => void setPreferences({ areShortcutsOff: !isOn }).catch(reportFailure)}
      />
    </Dialog>
  );
}
