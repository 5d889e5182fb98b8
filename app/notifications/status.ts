import { serves } from "../../sw/model/host.ts";
import type { Account } from "../../sw/store/device.ts";
import { hostConfig } from "../link/host-config.ts";
import { problems } from "./connect.ts";
import { describe } from "./describe.ts";
import { isInstalled, isIos } from "./install.tsx";
import { doesNotServe, OWN_RELAY, relayName } from "./relay-config.ts";
import { canNotify, canPush, permission, setups } from "./state.ts";

/** An account's state, and the relay that turning on would use. It reads signals. */
export function statusOf({ id, server }: Account) {
  const setup = setups.value?.get(id) ?? {};
  const host = hostConfig.value;
  const offered = host?.vapidKey && serves(host, server) ? OWN_RELAY : undefined;
  const relay = canPush ? (setup.relay ?? offered) : undefined;
  const description = describe({
    mustInstall: isIos && !isInstalled.value && !canNotify,
    canNotify,
    canPush,
    permission: permission.value,
    setup,
    problem: problems.value.get(id),
    relayName: relay && relayName(relay),
    whyNoRelay: host?.vapidKey ? doesNotServe(OWN_RELAY, server) : "This site has no relay.",
  });
  return { ...description, setup, relay };
}
