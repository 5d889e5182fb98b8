import { keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import { Compose } from "../compose/compose.tsx";
import { Typing } from "../compose/typing.tsx";
import { useAccount } from "../state/accounts.ts";
import { MessageList } from "./message-list.tsx";
import { NarrowHeader } from "./narrow-header.tsx";

interface NarrowViewProps {
  narrow: Narrow;
  /** The message to show. */
  near?: number;
  /** A message whose conversation is meant, wherever it has moved since. */
  with?: number;
}

/** A conversation or a feed. The compose box stays mounted, so a topic that moves keeps the caret. */
export function NarrowView({ narrow, near, with: withId }: NarrowViewProps) {
  const account = useAccount();
  return (
    <>
      <NarrowHeader narrow={narrow} />
      <MessageList
        key={`${account.id} ${near} ${keyFromNarrow(narrow)}`}
        narrow={narrow}
        near={near}
        withId={withId}
      />
      <Typing narrow={narrow} />
      <Compose narrow={narrow} />
    </>
  );
}
