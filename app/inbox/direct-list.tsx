import { MessageCircle, MessagesSquare, UserRoundPlus } from "lucide-preact";
import type { ListedConversation } from "../../sw/model/conversations.ts";
import { keyFromNarrow } from "../../sw/model/narrow.ts";
import { isMuted } from "../../sw/model/unreads.ts";
import { ConversationRow } from "../lists/conversation-row.tsx";
import { EmptyList } from "../lists/empty-list.tsx";
import { LastActivity, twoLines } from "../lists/last-activity.tsx";
import { LongList } from "../lists/long-list.tsx";
import { Preview } from "../lists/preview.tsx";
import { useConversations } from "../lists/use-conversations.ts";
import { newConversation } from "../shell/new-conversation.ts";
import { ViewHeader } from "../shell/view-header.tsx";
import { useAccount } from "../state/accounts.ts";
import { Button } from "../ui/button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Skeleton } from "../ui/skeleton.tsx";

const DIRECTS = { kind: "directs" } as const;

/** Every direct conversation, the latest first. */
export function DirectList() {
  const account = useAccount();
  const start = () => newConversation(account, "direct");
  const rows = useConversations(DIRECTS)
    ?.filter(({ conversation }) => !isMuted(conversation, account.muting))
    .map((entry) => ({
      key: keyFromNarrow(entry.conversation),
      render: () => <DirectRow entry={entry} />,
    }));
  return (
    <>
      <ViewHeader
        title="Direct messages"
        icon={MessageCircle}
        back={false}
        actions={
          <>
            <a class="icon-button" href={account.href(DIRECTS)} title="Read them as one feed">
              <MessagesSquare />
            </a>
            <IconButton icon={UserRoundPlus} label="Write to someone" onClick={start} />
          </>
        }
      />
      {!rows ? (
        <Skeleton avatar />
      ) : rows.length === 0 ? (
        <EmptyList
          icon={MessageCircle}
          title="No direct messages yet"
          text="Write to one person or a few, or leave a note for yourself."
          action={
            <Button variant="primary" onClick={start}>
              Start a conversation
            </Button>
          }
        />
      ) : (
        <LongList
          id={`${account.id}:direct`}
          sections={[{ key: "direct", gap: 0.25, rows }]}
          rowSize={twoLines.value}
        />
      )}
    </>
  );
}

function DirectRow({ entry: { conversation, lastId, timestamp } }: { entry: ListedConversation }) {
  return (
    <ConversationRow
      conversation={conversation}
      avatarSize={36}
      detail={<Preview messageId={lastId} />}
      extra={<LastActivity timestamp={timestamp} />}
    />
  );
}
