import { Search } from "lucide-preact";
import { useState } from "preact/hooks";
import "../ui/field.css";
import { lazy } from "../ui/lazy.tsx";
import "./search-box.css";
import { search, searchText } from "./search-text.ts";

const Suggestions = lazy(async () => (await import("./suggestions.tsx")).Suggestions);

/** Searches as the user types. Mount it outside the view, so that it keeps the focus. */
export function SearchBox() {
  const [focused, setFocused] = useState<HTMLInputElement>();
  return (
    <div class="search-box" role="search">
      <Search />
      <input
        class="input"
        type="search"
        aria-label="Search"
        placeholder="Search"
        autocomplete="off"
        autocapitalize="off"
        enterkeyhint="search"
        spellcheck={false}
        value={searchText.value}
        onInput={(event) => search(event.currentTarget.value)}
        onFocus={(event) => setFocused(event.currentTarget)}
        onBlur={() => setFocused(undefined)}
      />
      {focused && <Suggestions input={focused} />}
    </div>
  );
}
