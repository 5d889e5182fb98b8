import { keyFromNarrow, type Narrow } from "../../sw/model/narrow.ts";
import { EVERYTHING, readMessages } from "../../sw/store/read-messages.ts";
import { useAccount } from "../state/accounts.ts";
import { useQuery } from "../state/use-query.ts";
import { MessageRow } from "./message-row.tsx";

export function NarrowView({ narrow }: { narrow: Narrow; near?: number; with?: number }) {
  const messages = useQuery(
    useAccount(),
    ["messages"],
    (tx) => readMessages(tx, narrow, EVERYTHING, { limit: 50, fromNewest: true }),
    [keyFromNarrow(narrow)],
  );
  return (
    <div style="overflow:auto">
      {messages?.map((message) => (
        <MessageRow key={message.id} message={message} />
      ))}
    </div>
  );
}
