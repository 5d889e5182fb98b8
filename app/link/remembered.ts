// Small values that are needed before IndexedDB has opened. Each is a copy or a convenience,
// so a browser that refuses localStorage loses nothing that matters.

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`bulb-${key}`) ?? "");
  } catch {
    return undefined;
  }
}

/** `undefined` forgets it. */
export function remember(key: string, value: unknown): void {
  try {
    if (value === undefined) localStorage.removeItem(`bulb-${key}`);
    else localStorage.setItem(`bulb-${key}`, JSON.stringify(value));
  } catch {
    // See above.
  }
}
