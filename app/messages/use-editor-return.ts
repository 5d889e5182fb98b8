import { useLayoutEffect } from "preact/hooks";
import { editingMessageId } from "../actions/editing.ts";
import { isTyping, typeAhead } from "../keyboard/type-ahead.ts";
import { isFocusAdrift } from "../shell/focus-view.ts";
import type { Visit } from "./visit.ts";

const FIELD = ".message-editor textarea";

/** The list lets go of rows far off screen. If one held the editor in use, typing leads back. */
export function useEditorReturn(visit: Visit): void {
  useLayoutEffect(() => {
    let field: Element | undefined;
    let id: number | undefined;

    function onFocusIn(): void {
      const element = document.activeElement;
      if (isFocusAdrift()) return;
      field = element?.matches(FIELD) ? element : undefined;
      id = editingMessageId.peek();
    }

    function onKeyDown(event: KeyboardEvent): void {
      if (!field || field.isConnected || !id || id !== editingMessageId.peek()) return;
      if (event.key === "Escape") field = undefined;
      if (!isTyping(event)) return;
      typeAhead();
      visit.goTo({ id }, () => visit.scroller?.querySelector<HTMLElement>(FIELD)?.focus());
    }

    const ended = new AbortController();
    // Ahead of the shortcuts.
    const options = { capture: true, signal: ended.signal };
    addEventListener("focusin", onFocusIn, options);
    addEventListener("keydown", onKeyDown, options);
    addEventListener(
      "pointerdown",
      ({ target }) => target !== field && (field = undefined),
      options,
    );
    onFocusIn();
    return () => ended.abort();
  }, []);
}
