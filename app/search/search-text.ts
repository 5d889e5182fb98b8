// The query lives in the URL, as it was typed: `#search/channel%3Adesign%20wick`.
import { computed, signal } from "@preact/signals";
import { wellFormed } from "../../sw/model/text.ts";
import { hash, navigate } from "../state/location.ts";

/** Safari refuses more than 100 changes of the URL in 10 seconds, which a held key would make. */
const URL_PAUSE_MS = 120;

export function searchHref(text: string): string {
  return text === "" ? "#search" : `#search/${encodeURIComponent(wellFormed(text))}`;
}

export const isSearching = computed(() => /^#search(\/|$)/.test(hash.value));

/** What was typed during the pause, and is not in the URL yet. */
const ahead = signal<string>();
let isPaused = false;

export const searchText = computed(() => {
  if (!isSearching.value) return "";
  const encoded = hash.value.slice("#search/".length);
  try {
    return ahead.value ?? decodeURIComponent(encoded);
  } catch {
    return encoded; // Written by hand, with a bare "%".
  }
});

/** Shows the results for `text`. A whole search is one step of the browser's history. */
export function search(text: string): void {
  if (isPaused && isSearching.peek()) {
    ahead.value = text;
    return;
  }
  navigate(searchHref(text), { replace: isSearching.peek() });
  ahead.value = undefined;
  isPaused = true;
  setTimeout(() => {
    isPaused = false;
    const latest = ahead.peek();
    if (latest !== undefined && isSearching.peek()) search(latest);
    else ahead.value = undefined;
  }, URL_PAUSE_MS);
}
