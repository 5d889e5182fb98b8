import { Emoji } from "../content/emoji.tsx";
import { mediaUrl } from "../media/media-url.ts";
import type { AccountState } from "../state/account-state.ts";
import type { CatalogEmoji } from "./catalog.ts";

export function CatalogGlyph({ account, emoji }: { account: AccountState; emoji: CatalogEmoji }) {
  const { emoji_name, emoji_code, src } = emoji;
  return <Emoji name={emoji_name} code={emoji_code} src={src && mediaUrl(account, src)} />;
}
