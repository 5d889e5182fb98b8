/** Asks for a time to come, and gives it in seconds since the epoch. */
export function pickTime(_title: string): Promise<number | undefined> {
  return Promise.resolve(undefined);
}
