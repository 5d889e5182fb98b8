import type { Revision } from "../../sw/api/messages.ts";
import { SECOND } from "../../sw/model/clock.ts";
import type { Message } from "../../sw/model/message.ts";
import { isResolved, isResolveToggle } from "../../sw/model/topics.ts";
import { topicTitle } from "../channels/conversation-label.tsx";
import { Content } from "../content/content.tsx";
import { askLive } from "../link/ask.ts";
import { contentHost } from "../messages/content-host.ts";
import { userName } from "../people/user-name.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { openDialog } from "../state/open-dialog.tsx";
import { formatDateTime } from "../ui/format.ts";
import "./dialogs.css";
import { LiveDialog } from "./live-dialog.tsx";

export function openEditHistory(account: AccountState, { id }: Message): void {
  const load = () => askLive(account.id, "getEditHistory", id);
  openDialog(account, (close) => (
    <LiveDialog title="Edit history" wide load={load} onClose={close}>
      {(revisions) => (
        <ol class="revisions" tabindex={0} aria-label="Versions, oldest first">
          {revisions.map((revision, index) => (
            <Version revision={revision} isFirst={index === 0} />
          ))}
        </ol>
      )}
    </LiveDialog>
  ));
}

function Version({ revision, isFirst }: { revision: Revision; isFirst: boolean }) {
  const account = useAccount();
  const { user_id, timestamp, content_html_diff: diff } = revision;
  const html = isFirst ? revision.rendered_content : diff;
  const verb = isFirst ? "Posted" : diff === undefined ? "Moved" : "Edited";
  return (
    <li>
      <p class="revision-head">
        <strong>
          {verb}
          {user_id !== undefined && ` by ${userName(account, user_id)}`}
        </strong>
        <span>{formatDateTime(timestamp * SECOND)}</span>
      </p>
      {describeMove(account, revision).map((line) => (
        <p>{line}</p>
      ))}
      {html && <Content html={html} host={contentHost(account)} />}
    </li>
  );
}

function describeMove(account: AccountState, revision: Revision): string[] {
  const { prev_stream, stream, prev_topic, topic = "" } = revision;
  const channel = (id = 0) => `#${account.channels.get(id)?.name ?? "(unknown channel)"}`;
  const named = (name: string) => `“${topicTitle(account, name)}”`;
  const lines = [];
  if (prev_stream !== undefined) lines.push(`From ${channel(prev_stream)} to ${channel(stream)}`);
  if (prev_topic === undefined) return lines;
  const mark = `Topic marked as ${isResolved(topic) ? "resolved" : "unresolved"}`;
  const rename = `From the topic ${named(prev_topic)} to ${named(topic)}`;
  return [...lines, isResolveToggle(prev_topic, topic) ? mark : rename];
}
