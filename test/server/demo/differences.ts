/** Fields whose values are a matter of chance, or of where the server runs. */
const ARBITRARY =
  /^(recipient_id|color|date_joined)$|(avatar|source|icon|emoji_data)_url|^realm_icon$/;

/** Lists that the server gives in no fixed order. */
const UNORDERED = ["message_ids", "recipients", "user_topics", "members", "display_recipient"];

/** Where the demo's answer departs from the recorded one. An abridged object has a "…" field. */
export function differences(recorded: unknown, replayed: unknown, path = ""): string[] {
  const key = path.split(".").at(-1)!;
  const mismatch = [`${path}: recorded ${brief(recorded)}, replayed ${brief(replayed)}`];
  if (!isObject(recorded) || !isObject(replayed)) {
    const isSameKind =
      typeof recorded === typeof replayed && recorded !== null && replayed !== null;
    return recorded === replayed ||
      isSameDay(recorded, replayed) ||
      (ARBITRARY.test(key) && isSameKind)
      ? []
      : mismatch;
  }
  if (Array.isArray(recorded) !== Array.isArray(replayed)) return mismatch;
  if (Array.isArray(recorded) && Array.isArray(replayed)) {
    if (recorded.length !== replayed.length) return mismatch;
    const [left, right] = [recorded, replayed].map((list) =>
      UNORDERED.includes(key) ? sorted(list) : list,
    );
    return left!.flatMap((item, index) => differences(item, right![index], `${path}.${index}`));
  }
  const { "…": isAbridged, ...fields } = recorded;
  const names = new Set([...Object.keys(fields), ...(isAbridged ? [] : Object.keys(replayed))]);
  return [...names].flatMap((name) => differences(fields[name], replayed[name], `${path}.${name}`));
}

/** Two times, both in seconds or both in milliseconds. */
function isSameDay(a: unknown, b: unknown): boolean {
  return typeof a === "number" && typeof b === "number" && a > 1e9 && Math.abs(a / b - 1) < 5e-5;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function sorted(list: unknown[]): unknown[] {
  const rank = (item: unknown) =>
    String(isObject(item) ? [item.id, item.user_id, item.stream_id, item.topic_name] : item);
  return list.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
}

function brief(value: unknown): string {
  return JSON.stringify(value)?.slice(0, 400) ?? "nothing";
}
