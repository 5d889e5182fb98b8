import type { Narrow } from "../../sw/model/narrow.ts";
import { extras } from "./load-extras.ts";

/** Who is typing. Its line is always there, so that nothing moves when someone starts. */
export function Typing({ narrow }: { narrow: Narrow }) {
  const Typists = extras.value?.Typists;
  return <div class="compose-typing truncate">{Typists && <Typists narrow={narrow} />}</div>;
}
