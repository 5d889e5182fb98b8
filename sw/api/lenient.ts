// Servers differ by version, so one odd field or list item must not spoil a whole answer.
import * as v from "valibot";

export const Id = v.pipe(v.number(), v.safeInteger());
export const Ids = v.array(Id);

/** A field that takes `value` when it is absent or odd. */
export const or = v.fallback;

/** A field that is `undefined` when it is absent, null or odd. */
export function maybe<Schema extends v.GenericSchema>(schema: Schema) {
  return v.fallback(v.optional(schema), undefined);
}

/** A list that drops the items it cannot read, and is empty when absent. */
export function listOf<Schema extends v.GenericSchema>(schema: Schema) {
  return v.pipe(
    v.optional(v.array(v.unknown()), []),
    v.transform((items) =>
      items.flatMap((item): v.InferOutput<Schema>[] => {
        const parsed = v.safeParse(schema, item);
        return parsed.success ? [parsed.output] : [];
      }),
    ),
  );
}

/** An object keyed by ids, read as a Map that drops the entries it cannot read. */
export function mapById<Schema extends v.GenericSchema>(schema: Schema) {
  return v.pipe(
    v.optional(v.record(v.string(), v.unknown()), {}),
    v.transform((record) => {
      const map = new Map<number, v.InferOutput<Schema>>();
      for (const [id, value] of Object.entries(record)) {
        const parsed = v.safeParse(schema, value);
        if (parsed.success) map.set(Number(id), parsed.output);
      }
      return map;
    }),
  );
}

/** Lays an event's `changes` over `current`, keeping only the properties that `schema` knows. */
export function withChanges<Current extends object>(
  schema: { entries: v.ObjectEntries },
  current: Current,
  changes: Record<string, unknown>,
): Current {
  const known: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(changes)) {
    const field = Object.hasOwn(schema.entries, name) ? schema.entries[name] : undefined;
    const parsed = field && v.safeParse(field, value);
    if (parsed?.success) known[name] = parsed.output;
  }
  return { ...current, ...known };
}
