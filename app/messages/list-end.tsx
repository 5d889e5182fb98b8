import { CheckCheck, ChevronsDown } from "lucide-preact";
import { goToNextUnread } from "../inbox/go-to-unread.ts";
import { tryAct } from "../state/try-write.ts";
import { Button } from "../ui/button.tsx";
import type { Visit } from "./visit.ts";

/** The ways on from the end of a list. */
export function ListEnd({ visit }: { visit: Visit }) {
  const { account } = visit;
  const messageIds = visit.unreadIds.value;
  return (
    <>
      {visit.leavesUnread.value && messageIds.length > 0 && (
        <Button
          small
          variant="ghost"
          icon={CheckCheck}
          onClick={() => void tryAct(account, { kind: "read", messageIds })}
        >
          Mark all as read
        </Button>
      )}
      {account.counts.total > messageIds.length && (
        <Button
          small
          variant="ghost"
          icon={ChevronsDown}
          onClick={() => goToNextUnread(account, "any")}
        >
          Next unread
        </Button>
      )}
    </>
  );
}
