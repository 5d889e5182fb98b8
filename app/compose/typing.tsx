import type { Narrow } from "../../sw/model/narrow.ts";

export function Typing({ narrow }: { narrow: Narrow }) {
  return <p class="compose-typing" data-kind={narrow.kind} />;
}
