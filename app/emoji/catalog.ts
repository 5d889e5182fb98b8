import { computed, type ReadonlySignal } from "@preact/signals";
import type { EmojiNames } from "../../sw/api/emoji.ts";
import type { Emoji } from "../../sw/api/messages.ts";
import type { CustomEmoji } from "../../sw/api/realm.ts";
import { foldText, rankMatches } from "../../sw/model/matching.ts";
import type { AccountState } from "../state/account-state.ts";
import { mirrorState } from "../state/stored.ts";
import { placeEmoji } from "./groups.ts";

export interface CatalogEmoji extends Emoji {
  group: string;
  /** Every name that it goes by, folded, with spaces between the words. */
  folded: string[];
  /** A custom emoji's picture on the server. */
  src?: string;
}

export interface Catalog {
  all: CatalogEmoji[];
  byName: ReadonlyMap<string, CatalogEmoji>;
  /** False until the server's list is on this device. */
  isComplete: boolean;
}

/** Every server knows these, so they serve until its own list has arrived. */
const POPULAR: EmojiNames = [
  ["1f44d", ["+1", "thumbs_up"]],
  ["1f389", ["tada"]],
  ["2764", ["heart"]],
  ["1f602", ["joy"]],
  ["1f440", ["eyes"]],
  ["1f64f", ["pray"]],
  ["1f525", ["fire"]],
  ["1f914", ["thinking"]],
  ["1f44b", ["wave"]],
  ["1f44f", ["clap"]],
  ["1f680", ["rocket"]],
  ["1f4af", ["100"]],
  ["1f609", ["wink"]],
  ["1f622", ["cry"]],
  ["1f4a1", ["light_bulb"]],
  ["1f419", ["octopus"]],
];

const RECENT_KEPT = 16;

const foldName = (name: string) => foldText(name).replaceAll("_", " ");

function buildCatalog(names: EmojiNames | undefined, custom: readonly CustomEmoji[]): Catalog {
  const own = custom
    .filter(({ deactivated }) => !deactivated)
    .map(({ id, name, source_url }): CatalogEmoji => ({
      emoji_name: name,
      emoji_code: id,
      reaction_type: "realm_emoji",
      group: "Custom",
      folded: [foldName(name)],
      src: source_url,
    }));
  const byName = new Map(own.map((emoji) => [emoji.emoji_name, emoji]));
  const unicode = (names ?? POPULAR)
    .map(([code, aliases]) => ({ code, aliases, ...placeEmoji(code) }))
    .sort((a, b) => a.order - b.order)
    .flatMap(({ code, aliases, group }): CatalogEmoji[] => {
      // A custom emoji takes its name away from a Unicode one.
      const free = aliases.filter((name) => !byName.has(name));
      if (free[0] === undefined) return [];
      const emoji = {
        emoji_name: free[0],
        emoji_code: code,
        reaction_type: "unicode_emoji",
        group,
        folded: free.map(foldName),
      };
      for (const name of free) byName.set(name, emoji);
      return [emoji];
    });
  return { all: [...own, ...unicode], byName, isComplete: names !== undefined };
}

const catalogs = new WeakMap<AccountState, ReadonlySignal<Catalog>>();

/** The organization's emoji. It reads signals, as the account's own getters do. */
export function emojiCatalog(account: AccountState): Catalog {
  let catalog = catalogs.get(account);
  if (!catalog) {
    const names = mirrorState(account.mirror, "emojiNames");
    catalog = computed(() => buildCatalog(names.value, account.stored.customEmoji.value ?? []));
    catalogs.set(account, catalog);
  }
  return catalog.value;
}

/** Those used last on this device, then popular ones. */
export function frequentEmoji({ byName }: Catalog, recent: readonly string[] = []): CatalogEmoji[] {
  const names = [...recent, ...POPULAR.map(([, [name = ""]]) => name)];
  return [...new Set(names.flatMap((name) => byName.get(name) ?? []))].slice(0, RECENT_KEPT);
}

export function searchEmoji(
  catalog: Catalog,
  typed: string,
  recent: readonly string[] | undefined,
  limit: number,
): CatalogEmoji[] {
  const frequent = frequentEmoji(catalog, recent).reverse();
  return rankMatches(catalog.all, typed.replace(/[_:]/g, " "), {
    folded: ({ folded }) => folded,
    relevance: (emoji) => frequent.indexOf(emoji),
    limit,
  });
}

export function noteEmojiUse(account: AccountState, { emoji_name }: Emoji): void {
  const saving = account.changePreferences(({ recentEmoji = [] }) => ({
    recentEmoji: [...new Set([emoji_name, ...recentEmoji])].slice(0, RECENT_KEPT),
  }));
  // The order of a picker is not worth an error message.
  saving.catch(() => undefined);
}
