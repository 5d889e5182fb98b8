import { Hash, Unlink, UserRoundX } from "lucide-preact";
import { useAccount } from "../state/accounts.ts";
import "../ui/button.css";
import { EmptyState } from "../ui/empty-state.tsx";
import type { Route } from "./route.ts";
import { ViewHeader } from "./view-header.tsx";

function explain(route: Route, organization: string) {
  if (route.kind === "narrow" && route.narrow.kind === "direct") {
    return {
      icon: UserRoundX,
      title: "Unknown user",
      text: `This link names someone who is not in ${organization}, or whom you may not see.`,
    };
  }
  if (route.kind === "narrow" || route.kind === "topics" || route.kind === "unknown-channel") {
    const channel = route.kind === "unknown-channel" ? `“${route.name}”` : "This channel";
    return {
      icon: Hash,
      title: "Unknown channel",
      text: `${channel} does not exist in ${organization}, or you may not see it.`,
    };
  }
  return {
    icon: Unlink,
    title: "Invalid link",
    text: "Bulb cannot read this address. Check that the whole link was copied.",
  };
}

/** Stands in for a view that the address names but that cannot be shown. */
export function NotFound({ route }: { route: Route }) {
  const account = useAccount();
  const { icon, title, text } = explain(route, account.login.realmName);
  const mayBeNew = route.kind !== "malformed" && account.status.state !== "current";
  return (
    <>
      <ViewHeader title="Not found" documentTitle={title} />
      <EmptyState
        icon={icon}
        title={title}
        text={mayBeNew ? `${text} If that is new, it opens once Bulb is up to date.` : text}
        action={
          <a class="button button-primary" href="#inbox">
            Go to the Inbox
          </a>
        }
      />
    </>
  );
}
