import { ShieldAlert } from "lucide-preact";
import { Lobby } from "../accounts/lobby.tsx";
import { Notice } from "../ui/notice.tsx";

/** Shown in place of the login form where there can be no service worker. */
export function Unsupported() {
  return (
    <Lobby title="Bulb cannot run here">
      <Notice tone="error" icon={ShieldAlert}>
        {isSecureContext ? (
          <>
            <strong>This browser window has no service workers,</strong> which Bulb needs to sync.
            Leave private browsing, or open Bulb in a current Chrome, Edge, Firefox or Safari.
          </>
        ) : (
          <>
            <strong>This page came over plain HTTP,</strong> where browsers turn off the service
            worker that Bulb syncs with. Open it over HTTPS, or as localhost on the machine that
            serves it.
          </>
        )}
      </Notice>
    </Lobby>
  );
}
