import type { Account } from "../../sw/store/device.ts";
import "./notifications.css";
import { relayName } from "./relay-config.ts";

/** What the user is agreeing to. */
export function Consent({ account, relay }: { account: Account; relay: string }) {
  return (
    <div class="notifications-prose">
      <p>
        Zulip cannot notify a web app that is closed. The relay at <b>{relayName(relay)}</b> does it
        instead, by watching your account in <bdi>{account.realmName}</bdi>.
      </p>
      <ul>
        <li>
          <b>The relay will hold your API key.</b> Whoever runs it could read your messages and act
          as you, so agree only if you trust them.
        </li>
        <li>
          Zulip takes the relay for an open app. A message that comes within about three minutes of
          leaving Zulip is pushed here, but not emailed.
        </li>
        <li>
          The relay deletes the key once you have turned notifications off, or logged out, on each
          device.
        </li>
      </ul>
    </div>
  );
}
