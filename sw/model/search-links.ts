import type { NarrowTerm } from "../api/messages.ts";
import { operandForPerson, type Names } from "./search-names.ts";
import { formatFilter, operatorSpelled, type Operator } from "./search-query.ts";

/** A search link's terms, as the user would have typed them. */
export function queryFromLink(terms: readonly NarrowTerm[], names: Names): string {
  return terms
    .map(({ operator: spelling, operand, negated = false }) => {
      const operator = operatorSpelled(spelling) ?? "search";
      if (operator === "search") return `${negated ? "-" : ""}${String(operand)}`;
      return formatFilter({
        operator,
        negated,
        operand: spelled(operator, String(operand), names),
      });
    })
    .join(" ");
}

/** Links name channels and people by an id, which a hint follows: "7-design", "9,10-group". */
function spelled(operator: Operator, operand: string, names: Names): string {
  const ids = /^(\d+(?:,\d+)*)(-|$)/.exec(operand)?.[1]?.split(",").map(Number);
  if (!ids) return operand;
  if (operator === "channel") return names.channels.get(ids[0] ?? 0)?.name ?? operand;
  if (!["sender", "dm", "dm-including", "mentions"].includes(operator)) return operand;
  return ids.map((id) => operandForPerson(id, names)).join();
}
