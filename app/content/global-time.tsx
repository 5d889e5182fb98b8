import { Clock } from "lucide-preact";
import { formatDateTime } from "../ui/format.ts";

/** A moment, shown in the reader's time zone. `text` is what its author typed. */
export function GlobalTime({ datetime, text }: { datetime: string | null; text: string }) {
  const moment = new Date(datetime ?? NaN);
  if (isNaN(moment.getTime())) return text;
  return (
    <time class="content-time" dateTime={moment.toISOString()} title="In your time zone">
      <Clock />
      {formatDateTime(moment)}
    </time>
  );
}
