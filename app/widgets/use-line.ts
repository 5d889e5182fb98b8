import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { AccountState } from "../state/account-state.ts";
import { useAccount } from "../state/accounts.ts";
import { tryWrite } from "../state/try-write.ts";

/** The id of the message that a line belongs to. */
export const WidgetId = createContext(0);

/** A row unmounts when it scrolls far away, so what was half typed in it is stored. */
function storeLine(account: AccountState, key: string, text: string | undefined): Promise<void> {
  return account.changePreferences((stored) => {
    const widgetLines = new Map(stored.widgetLines);
    if (text) widgetLines.set(key, text);
    else widgetLines.delete(key);
    return { widgetLines };
  });
}

export type Line = ReturnType<typeof useLine>;

/**
 * A line to type in a widget; its `text` is `undefined` while it is closed. A button and a form take
 * turns in `holder`, and the focus goes to whichever the user has made appear.
 */
export function useLine(name: string) {
  const account = useAccount();
  const key = `${useContext(WidgetId)}:${name}`;
  // Until it is touched it follows the store, where the last keys may only now be arriving.
  const [touched, setTouched] = useState<{ text: string | undefined }>();
  const text = touched ? touched.text : account.preferences.widgetLines?.get(key);
  const holder = useRef<HTMLDivElement>(null);
  const isOpen = text !== undefined;
  const wasOpen = useRef(isOpen);
  useLayoutEffect(() => {
    if (touched && isOpen !== wasOpen.current)
      holder.current?.querySelector<HTMLElement>("input, button")?.focus();
    wasOpen.current = isOpen;
  }, [isOpen]);

  function set(next: string | undefined) {
    setTouched({ text: next });
    void tryWrite(storeLine(account, key, next));
  }
  return { text, set, holder };
}
