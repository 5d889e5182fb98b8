import { gemoji } from "gemoji";
import { refuse } from "../http/errors.ts";
import type { CustomEmoji, Emoji, Org, StoredFile, User } from "./types.ts";

/** Where Zulip's name for a common emoji differs from GitHub's. The first name is the main one. */
const ZULIP_NAMES: Record<string, string[]> = {
  "1f44d": ["+1", "thumbs_up", "like"],
  "1f44e": ["-1", "thumbs_down"],
  "1f642": ["slight_smile"],
  "1f643": ["upside_down", "oops"],
  "1f6e0": ["working_on_it", "hammer_and_wrench", "tools"],
  "2705": ["check", "all_good", "approved"],
  "2714": ["check_mark"],
  "1f4a1": ["light_bulb", "bulb", "idea"],
  "1f3ee": ["lantern", "izakaya_lantern"],
  "1f4af": ["100", "hundred"],
  "1f697": ["car"],
  "1f3e0": ["house"],
  "1f4c5": ["date"],
  "1f1ef-1f1f5": ["flag_japan"],
};

export const ZULIP_EMOJI_PATH = "/static/generated/emoji/images/emoji/unicode/zulip.png";

/** Zulip's code for an emoji: its code points in hexadecimal, less the variation selector. */
export function emojiCode(text: string): string {
  return Array.from(text.replaceAll("\ufe0f", ""), (character) =>
    (character.codePointAt(0) ?? 0).toString(16).padStart(4, "0"),
  ).join("-");
}

export const namesByCode = new Map(Object.entries(ZULIP_NAMES));
const codeByName = new Map(
  [...namesByCode].flatMap(([code, names]) => names.map((name) => [name, code] as const)),
);
for (const { emoji, names } of gemoji) {
  const code = emojiCode(emoji);
  const free = names.filter((name) => !codeByName.has(name));
  if (namesByCode.has(code) || free.length === 0) continue;
  namesByCode.set(code, free);
  for (const name of free) codeByName.set(name, code);
}

export function findEmoji(org: Org, emoji_name: string): Emoji | undefined {
  const custom = org.customEmoji.find(
    ({ name, deactivated }) => name === emoji_name && !deactivated,
  );
  if (custom) return { emoji_name, emoji_code: custom.id, reaction_type: "realm_emoji" };
  if (emoji_name === "zulip") {
    return { emoji_name, emoji_code: "zulip", reaction_type: "zulip_extra_emoji" };
  }
  const emoji_code = codeByName.get(emoji_name);
  return emoji_code ? { emoji_name, emoji_code, reaction_type: "unicode_emoji" } : undefined;
}

export function emojiByName(org: Org, name: string): Emoji {
  return findEmoji(org, name) ?? refuse(`Emoji '${name}' does not exist`);
}

export function addCustomEmoji(
  org: Org,
  name: string,
  author: User,
  file: StoredFile,
): CustomEmoji {
  const id = String(org.customEmoji.length + 1);
  const source_url = `/user_avatars/2/emoji/images/${id}.png`;
  const emoji = { id, name, source_url, still_url: null, deactivated: false, author_id: author.id };
  org.customEmoji.push(emoji);
  org.publicFiles.set(source_url, file);
  return emoji;
}
