import { RefreshCw } from "lucide-preact";
import { useState } from "preact/hooks";
import { isUpdateWaiting } from "../link/registration.ts";
import { applyUpdate, lookForUpdate } from "../link/update.ts";
import { whenSaved } from "../state/saving.ts";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { toast } from "../ui/overlays.tsx";
import { needsReload } from "./updates.ts";

/** The next step towards the newest version: look for it, let it take over, or reload. */
export function UpdateButton(props: ButtonProps) {
  const [isBusy, setBusy] = useState(false);
  const [label, step] = needsReload.value
    ? ["Reload to finish", reload]
    : isUpdateWaiting.value
      ? ["Update now", applyUpdate]
      : ["Check for updates", check];

  function run(): void {
    setBusy(true);
    void step()
      .catch(() => toast("Bulb could not reach the site that serves it.", { tone: "error" }))
      .finally(() => setBusy(false));
  }

  return (
    <Button {...props} icon={RefreshCw} busy={isBusy} onClick={run}>
      {label}
    </Button>
  );
}

async function reload(): Promise<void> {
  await whenSaved();
  location.reload();
}

async function check(): Promise<void> {
  if (!(await lookForUpdate())) toast("This is the newest version that the site has.");
}
