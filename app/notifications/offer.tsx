import { signal } from "@preact/signals";
import { Bell, Download, X } from "lucide-preact";
import type { Preferences } from "../../sw/store/device.ts";
import { useAccount } from "../state/accounts.ts";
import { preferences, setPreferences } from "../state/device.ts";
import { Button } from "../ui/button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { canInstall, install } from "./install.tsx";
import "./notifications.css";
import { setups } from "./state.ts";
import { statusOf } from "./status.ts";

type OfferName = NonNullable<Preferences["dismissedOffers"]>[number];

/** The next offer waits for the next start. */
const hasDeclined = signal(false);

/** One quiet line that offers notifications, or else installing, until it is dismissed. */
export function Offer() {
  const { login } = useAccount();
  if (!setups.value || hasDeclined.value) return null;
  const { state, setup, relay } = statusOf(login);
  const dismissed = preferences.value.dismissedOffers ?? [];
  const dismissButton = (name: OfferName) => {
    const dismiss = () => {
      hasDeclined.value = true;
      // Unsaved, it is only offered again.
      setPreferences({ dismissedOffers: [...dismissed, name] }).catch(() => undefined);
    };
    return <IconButton icon={X} label="Not now" onClick={dismiss} />;
  };

  const isUndecided = setup.isOff === undefined;
  const couldHearMore = state === "off" || (state === "open" && relay !== undefined);
  if (isUndecided && couldHearMore && !dismissed.includes("notifications")) {
    return (
      <div class="notifications-offer">
        <Bell />
        <p>Turn on notifications?</p>
        <a class="button button-secondary button-small" href="#settings/notifications">
          Set up
        </a>
        {dismissButton("notifications")}
      </div>
    );
  }
  if (!canInstall.value || dismissed.includes("install")) return null;
  return (
    <div class="notifications-offer">
      <Download />
      <p>{state === "install" ? "Install Bulb to get notifications." : "Keep Bulb as an app."}</p>
      <Button small onClick={() => void install()}>
        Install
      </Button>
      {dismissButton("install")}
    </div>
  );
}
