import { useEffect, useState } from "preact/hooks";
import { isStorageKept, keepStorage } from "../accounts/keep-storage.ts";
import { Button } from "../ui/button.tsx";
import { toast } from "../ui/overlays.tsx";
import { ActionRow } from "./section.tsx";

/** Whether the browser has promised not to clear Bulb's data, and a way to ask it again. */
export function Persistence() {
  const [isKept, setKept] = useState<boolean>();
  useEffect(() => void isStorageKept().then(setKept), []);

  async function askAgain(): Promise<void> {
    if (await keepStorage()) setKept(true);
    else toast("The browser said no. Most say yes once Bulb is installed.");
  }

  return (
    <ActionRow
      title="When the disk runs low"
      hint={isKept ? "The browser keeps Bulb’s data." : "The browser may clear Bulb’s data."}
    >
      {isKept === false && (
        <Button small onClick={() => void askAgain()}>
          Ask to keep it
        </Button>
      )}
    </ActionRow>
  );
}
