import { attachedFileIds, withoutPlaceholders } from "../../sw/model/attachments.ts";
import { channelNarrow, topicNarrow } from "../../sw/model/narrow.ts";
import { Content } from "../content/content.tsx";
import { renderMarkdown, type MarkdownLookup } from "../content/local-markdown.ts";
import { emojiCatalog } from "../emoji/catalog.ts";
import { contentHost } from "../messages/content-host.ts";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { AttachedFiles } from "./files/attached-files.tsx";
import { indexPeople } from "./suggest/people.ts";

/** Renders Markdown on this device, with its attached files below it. */
export function LocalContent({ markdown }: { markdown: string }) {
  const account = useAccount();
  return (
    <>
      <Content html={renderLocally(account, markdown)} host={contentHost(account)} />
      {attachedFileIds(markdown).length > 0 && <AttachedFiles markdown={markdown} />}
    </>
  );
}

export function renderLocally(account: AccountState, markdown: string): string {
  return renderMarkdown(withoutPlaceholders(markdown), lookupIn(account));
}

function lookupIn(account: AccountState): MarkdownLookup {
  const named =
    (wanted: string) =>
    ({ name }: { name: string }) =>
      name.toLowerCase() === wanted.toLowerCase();
  return {
    user(name, id) {
      const { people } = account;
      const user =
        id === undefined
          ? indexPeople(people.everyone).byName.get(name.toLowerCase())?.[0]
          : people.get(id);
      return user && { id: user.user_id, name: user.full_name };
    },
    group: (name) => account.stored.groups.value?.find(named(name)),
    channelHref(name, topic, messageId) {
      const id = [...account.channels.values()].find(named(name))?.stream_id;
      if (id === undefined) return undefined;
      return account.href(
        topic === undefined ? channelNarrow(id) : topicNarrow(id, topic),
        messageId,
      );
    },
    emoji(name) {
      const emoji = emojiCatalog(account).byName.get(name);
      return emoji && (emoji.src === undefined ? { code: emoji.emoji_code } : { src: emoji.src });
    },
  };
}
