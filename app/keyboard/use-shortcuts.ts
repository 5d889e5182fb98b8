import { useLayoutEffect, useRef } from "preact/hooks";
import { preferences } from "../state/device.ts";
import { releaseKeys } from "./held-keys.ts";
import { holdsModifier, latinKey } from "./modifier.ts";
import { FIELDS, keepsKey } from "./type-ahead.ts";

/**
 * Handlers by `KeyboardEvent.key`, so "R" is Shift-R. "Mod+k" is Ctrl-K, or Cmd-K on a Mac.
 * A handler that returns `false` passes the key on.
 */
export type Shortcuts = Readonly<Record<string, ((event: KeyboardEvent) => unknown) | undefined>>;

/** The innermost view is asked first. */
const layers: { current: Shortcuts }[] = [];

const CONTROLS = "a[href], button, summary, input, audio, video";

function nameOf(event: KeyboardEvent): string | undefined {
  const { target } = event;
  const key = latinKey(event);
  // Some layouts type "/" or "@" with AltGr, which Windows reports as Ctrl and Alt.
  const isAltGraph = event.getModifierState("AltGraph");
  if (event.altKey && !isAltGraph) return undefined;
  const isIn = (selector: string) => target instanceof Element && !!target.closest(selector);
  if ((event.ctrlKey || event.metaKey) && !isAltGraph) {
    const name = `Mod+${key.toLowerCase()}`;
    // A field keeps all but this one, and on a Mac all that go with Ctrl.
    const isLeftToField = isIn(FIELDS) && (name !== "Mod+k" || !holdsModifier(event));
    return event.shiftKey || isLeftToField ? undefined : name;
  }
  if (preferences.peek().areShortcutsOff || isIn(FIELDS)) return undefined;
  if ((key === "Enter" || key === " ") && isIn(CONTROLS)) return undefined;
  // Shift decides a letter's case, so that Caps Lock changes nothing.
  if (/^[a-z]$/i.test(key)) return event.shiftKey ? key.toUpperCase() : key.toLowerCase();
  return key;
}

function onKey(event: KeyboardEvent): void {
  // Autofill sends key events that have no key.
  if (!(event instanceof KeyboardEvent) || event.defaultPrevented || event.isComposing) return;
  if (keepsKey(event)) {
    event.preventDefault();
    return;
  }
  const name = nameOf(event);
  if (name === undefined || document.querySelector("dialog:modal")) return;
  for (const { current } of layers) {
    const handler = current[name];
    if (!handler || handler(event) === false) continue;
    event.preventDefault();
    return;
  }
}

/** Acts on the keys that were held, and from now on as they come. Calling it again does nothing. */
export function startShortcuts(): void {
  for (const event of releaseKeys()) onKey(event);
  addEventListener("keydown", onKey);
}

/**
 * Binds keys while the component is mounted. They rest while the user types or a dialog is open.
 * `isFallback` keys yield to those of any view.
 */
export function useShortcuts(shortcuts: Shortcuts, { isFallback = false } = {}): void {
  const layer = useRef(shortcuts);
  layer.current = shortcuts;
  useLayoutEffect(() => {
    if (isFallback) layers.push(layer);
    else layers.unshift(layer);
    return () => void layers.splice(layers.indexOf(layer), 1);
  }, []);
}
