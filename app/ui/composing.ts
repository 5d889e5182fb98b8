/**
 * Whether a key belongs to an input method, and so must not act.
 * Safari ends a composition before the key that confirms it arrives, and marks that key 229.
 */
export function isComposing(event: KeyboardEvent): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  return event.isComposing || event.keyCode === 229;
}
