import { effect, signal } from "@preact/signals";
import { holdsRescuedText } from "../accounts/rescue.ts";
import { isUpdateWaiting } from "../link/registration.ts";
import { applyUpdate, onUpdated } from "../link/update.ts";
import { whenSaved } from "../state/saving.ts";
import { toast } from "../ui/overlays.tsx";

const RELOAD = { label: "Reload", run: () => location.reload() };

/** Whether a new version has taken over, while this tab still runs the old one. */
export const needsReload = signal(false);

/** Keeps the user told of new versions, and reloads once one has taken over. */
export function startUpdates(): void {
  effect(() => {
    if (!isUpdateWaiting.value) return;
    toast("A new version of Bulb is ready.", {
      sticky: true,
      action: { label: "Update", run: applyUpdate },
    });
  });
  onUpdated(() => void reloadIfSafe());
  // An update removes the files of this version, and a menu that does not open explains nothing.
  addEventListener("chunkerror", offerReload, { once: true });
}

function offerReload(): void {
  toast("A part of Bulb did not load. Check your connection, then reload.", {
    tone: "error",
    sticky: true,
    action: RELOAD,
  });
}

async function reloadIfSafe(): Promise<void> {
  const isSaved = await whenSaved();
  // The new worker may only stand in for one that was cleared along with the site's data.
  if (holdsRescuedText()) return;
  if (isSaved && !holdsUnsavedText()) {
    location.reload();
    return;
  }
  needsReload.value = true;
  toast("Bulb has been updated. Reload when you have finished typing.", {
    sticky: true,
    action: RELOAD,
  });
}

/** A field whose text is in storage says so with `data-saved`, on itself or around it. */
function holdsUnsavedText(): boolean {
  const fields = document.querySelectorAll<HTMLInputElement | HTMLTextAreaElement>(
    "textarea, input:not([type=checkbox], [type=radio], [type=range], [type=search], [type=file])",
  );
  return [...fields].some(
    (field) => field.value !== "" && !field.closest("[data-saved]:not([data-saved=false])"),
  );
}
