// Sorted lists of ids without repeats. They are never changed in place.

export function withIds(ids: readonly number[], added: readonly number[]): number[] {
  // The usual case by far: one new message, newer than all the rest.
  if (added.length === 1 && (added[0] ?? 0) > (ids.at(-1) ?? 0)) return [...ids, ...added];
  return [...new Set([...ids, ...added])].sort((a, b) => a - b);
}

export function withoutIds(ids: readonly number[], removed: Iterable<number>): number[] {
  const set = removed instanceof Set ? removed : new Set(removed);
  return ids.filter((id) => !set.has(id));
}

export function toggleIds(ids: readonly number[], changed: readonly number[], isOn: boolean) {
  return isOn ? withIds(ids, changed) : withoutIds(ids, changed);
}
