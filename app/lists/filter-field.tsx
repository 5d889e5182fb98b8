import type { Signal } from "@preact/signals";
import { foldText } from "../../sw/model/matching.ts";
import { focusView } from "../shell/focus-view.ts";
import { isComposing } from "../ui/composing.ts";
import { Field } from "../ui/field.tsx";

/** Fewer rows than this are quicker to see than to filter. */
export const LEAST_TO_FILTER = 10;

/** Tests whether a text holds every word of `query`, whatever the case and the accents. */
export function matcher(query: string): (text: string) => boolean {
  const words = foldText(query).split(/\s+/).filter(Boolean);
  return (text) => {
    const folded = words.length > 0 ? foldText(text) : "";
    return words.every((word) => folded.includes(word));
  };
}

/** Narrows the list below it. The down arrow enters that list. */
export function FilterField({
  query,
  placeholder,
}: {
  query: Signal<string>;
  placeholder: string;
}) {
  return (
    <Field
      class="list-filter"
      label="Filter this list"
      hideLabel
      placeholder={placeholder}
      autocomplete="off"
      autocapitalize="none"
      spellcheck={false}
      value={query.value}
      onInput={({ currentTarget }) => (query.value = currentTarget.value)}
      onKeyDown={(event) => {
        if (event.key === "Escape" && !isComposing(event)) {
          if (query.value) query.value = "";
          else focusView();
        } else if (event.key === "ArrowDown") {
          event.preventDefault();
          document.querySelector<HTMLElement>("main li > .row-main")?.focus();
        }
      }}
    />
  );
}
