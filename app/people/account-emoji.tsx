import type { Emoji as ZulipEmoji } from "../../sw/api/messages.ts";
import { Emoji } from "../content/emoji.tsx";
import { mediaUrl } from "../media/media-url.ts";
import { useAccount } from "../state/accounts.ts";

/** The one emoji that is neither Unicode's nor an organization's own. */
const ZULIP_EMOJI = "/static/generated/emoji/images/emoji/unicode/zulip.png";

/** An emoji as reactions and statuses name it. */
export function AccountEmoji({ emoji }: { emoji: ZulipEmoji }) {
  const account = useAccount();
  const { emoji_name: name, emoji_code: code, reaction_type: type } = emoji;
  if (type === "unicode_emoji") return <Emoji name={name} code={code} />;
  const custom = account.stored.customEmoji.value?.find(({ id }) => id === code);
  const path = type === "realm_emoji" ? (custom?.still_url ?? custom?.source_url) : ZULIP_EMOJI;
  return <Emoji name={name} src={path && mediaUrl(account, path)} />;
}
