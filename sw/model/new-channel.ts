import type { Realm } from "../api/realm.ts";
import type { Channel } from "./directory.ts";
import { countCharacters, strip } from "./text.ts";

type Limits = Pick<Realm, "max_stream_name_length" | "max_stream_description_length">;

export interface ChannelFault {
  field: "name" | "description";
  reason: string;
}

/**
 * What would keep a channel from being created. A name that is taken matters most: the server
 * would not refuse it, but subscribe the user to the channel that has it.
 */
export function checkNewChannel(
  { name, description }: { name: string; description: string },
  limits: Limits,
  existing: Iterable<Pick<Channel, "name">>,
): ChannelFault | undefined {
  const ofName = (reason: string): ChannelFault => ({ field: "name", reason });
  const wanted = strip(name);
  if (wanted === "") return ofName("Give the channel a name.");
  if (/\p{Cc}/u.test(wanted)) return ofName("A name cannot hold tabs or control characters.");
  const twin = [...existing].find((other) => other.name.toLowerCase() === wanted.toLowerCase());
  if (twin) return ofName(`There is a channel named “${twin.name}” already.`);
  return (
    tooLong("name", wanted, limits.max_stream_name_length) ??
    tooLong("description", strip(description), limits.max_stream_description_length)
  );
}

function tooLong(field: ChannelFault["field"], text: string, limit: number) {
  const length = countCharacters(text);
  const reason = `The ${field} has ${length} characters, and the limit is ${limit}.`;
  return length > limit ? { field, reason } : undefined;
}
