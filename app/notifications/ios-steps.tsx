import { Share, SquarePlus } from "lucide-preact";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import "./notifications.css";

export function IosSteps({ onClose }: { onClose: () => void }) {
  const footer = (
    <Button variant="primary" autofocus onClick={onClose}>
      Done
    </Button>
  );
  return (
    <Dialog title="Add Bulb to your Home Screen" footer={footer} onClose={onClose}>
      <div class="notifications-prose">
        <ol>
          <li>
            Tap <Share /> <b>Share</b>, in the browser’s toolbar or its menu.
          </li>
          <li>
            Choose <SquarePlus /> <b>Add to Home Screen</b>.
          </li>
          <li>Open Bulb from there, log in, and turn on notifications in Settings.</li>
        </ol>
        <p>The installed app has storage of its own, so send what is waiting here first.</p>
      </div>
    </Dialog>
  );
}
