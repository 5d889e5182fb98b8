// The true state of an account's notifications, in words.
import type { AlertSetup } from "../../sw/store/alerts.ts";
import type { Problem } from "./connect.ts";

export interface Facts {
  /** On iOS, outside the installed app. */
  mustInstall: boolean;
  canNotify: boolean;
  canPush: boolean;
  permission: NotificationPermission;
  setup: AlertSetup;
  problem: Problem | undefined;
  /** The name of the relay in the setup, or else of the one on offer. */
  relayName: string | undefined;
  /** Why no relay is on offer. */
  whyNoRelay: string;
}

export interface Description {
  state: "install" | "unsupported" | "blocked" | "off" | "open" | "connecting" | "failed" | "on";
  title: string;
  text: string;
}

const NO_PUSH = "Push is unavailable in this browser.";

export function describe(facts: Facts): Description {
  const { setup, problem, relayName = "" } = facts;
  const say = (state: Description["state"], title: string, text: string) => ({
    state,
    title,
    text,
  });
  if (facts.mustInstall) {
    const text = "On an iPhone or iPad, only an app on the Home Screen can notify you.";
    return say("install", "Install Bulb first", text);
  }
  if (!facts.canNotify) {
    return say("unsupported", "Not supported", "This browser cannot show notifications.");
  }
  if (facts.permission === "denied") {
    const text = "Allow notifications for this site in the browser’s settings, then come back.";
    return say("blocked", "Blocked by the browser", text);
  }

  const limit = !facts.canPush ? NO_PUSH : relayName ? "" : facts.whyNoRelay;
  if (facts.permission === "default" || setup.isOff) {
    const text = limit
      ? `${limit} Bulb can still notify you while it is open.`
      : "Hear of direct messages and mentions, even when Bulb is closed.";
    return say("off", "Off", text);
  }
  if (setup.relay === undefined || !facts.canPush) {
    const text = limit || "A relay can notify you when Bulb is closed, too.";
    return say("open", "On while Bulb is open", text);
  }
  if (problem && !(problem.isUnreachable && setup.enrolment)) {
    const text = `${problem.reason} Bulb still notifies you while it is open.`;
    return say("failed", "Push is unavailable", text);
  }
  if (!setup.enrolment) return say("connecting", "Turning on…", `Subscribing with ${relayName}.`);
  const text = problem
    ? `The relay at ${relayName} holds your API key, and could not be reached just now.`
    : `Even when Bulb is closed, through the relay at ${relayName}, which holds your API key.`;
  return say("on", "On", text);
}
