import type { ComponentChildren } from "preact";
import { classes } from "../ui/classes.ts";
import type { ContentHost } from "./host.ts";

interface MentionProps {
  element: Element;
  host: ContentHost;
  /** Opens no profile. */
  inert: boolean | undefined;
  children: ComponentChildren;
}

export function Mention({ element, host, inert, children }: MentionProps) {
  const userId = Number(element.getAttribute("data-user-id"));
  const groupId = Number(element.getAttribute("data-user-group-id"));
  // With neither id, it is a wildcard.
  const includesMe = userId ? userId === host.userId : !groupId || host.isInGroup(groupId);
  const className = classes(
    "content-mention",
    includesMe && !element.classList.contains("silent") && "content-mention-me",
  );
  if (!userId || inert) return <span class={className}>{children}</span>;
  return (
    <button
      type="button"
      class={className}
      onClick={(event) => host.openUser(userId, event.currentTarget)}
    >
      {children}
    </button>
  );
}
