import { computed } from "@preact/signals";
import { mediaSignal } from "../ui/media.ts";
import { lazy } from "../ui/lazy.tsx";
import { openOverlay } from "../ui/overlays.tsx";
import { installPrompt } from "./install-prompt.ts";

const IosSteps = lazy(async () => (await import("./ios-steps.tsx")).IosSteps);

/** An iPad calls itself a Mac, but no Mac has a touch screen. */
export const isIos =
  /iPhone|iPad|iPod/.test(navigator.userAgent) ||
  (navigator.userAgent.includes("Macintosh") && navigator.maxTouchPoints > 1);

export const isInstalled = mediaSignal("(display-mode: standalone)");

export const canInstall = computed(() => !isInstalled.value && (isIos || !!installPrompt.value));

addEventListener("appinstalled", () => (installPrompt.value = undefined));

/** Shows the browser's own prompt; or on iOS, which has none, the steps. */
export async function install(): Promise<void> {
  if (isIos) {
    openOverlay((close) => <IosSteps onClose={close} />);
    return;
  }
  const prompt = installPrompt.peek();
  // A prompt can be shown only once.
  installPrompt.value = undefined;
  await prompt?.prompt?.();
}
