import type { NarrowTerm } from "../../sw/api/messages.ts";
import { searchText } from "./search-text.ts";

export function SearchView({ terms }: { terms?: readonly NarrowTerm[] | undefined }) {
  return <p>{terms?.map(({ operand }) => String(operand)).join(" ") ?? searchText}</p>;
}
