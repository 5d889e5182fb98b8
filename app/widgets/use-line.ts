import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";

/** Names the widget that a line belongs to, among those of every account. */
export const WidgetKey = createContext("");

/** A row unmounts when it scrolls far away, so what was half typed in it waits here. */
const unfinished = new Map<string, string>();

export type Line = ReturnType<typeof useLine>;

/**
 * A line to type in a widget; its `text` is `undefined` while it is closed. A button and a form take
 * turns in `holder`, and the focus goes to whichever the user has made appear.
 */
export function useLine(name: string) {
  const key = `${useContext(WidgetKey)}:${name}`;
  const [text, setText] = useState(unfinished.get(key));
  const holder = useRef<HTMLDivElement>(null);
  const isOpen = text !== undefined;
  const wasOpen = useRef(isOpen);
  useLayoutEffect(() => {
    if (isOpen !== wasOpen.current)
      holder.current?.querySelector<HTMLElement>("input, button")?.focus();
    wasOpen.current = isOpen;
  }, [isOpen]);

  function set(next: string | undefined) {
    if (next) unfinished.set(key, next);
    else unfinished.delete(key);
    setText(next);
  }
  return { text, set, holder };
}
