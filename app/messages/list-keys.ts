import { isConversation } from "../../sw/model/narrow.ts";
import { overlayMessage } from "../../sw/model/overlay.ts";
import { focusCompose } from "../compose/commands.ts";
import { focusedRow, focusRow, rowsIn, runsOn } from "../keyboard/rows.ts";
import { useShortcuts } from "../keyboard/use-shortcuts.ts";
import { messageKeys, pressOnMessage } from "./message-keys.ts";
import { shownBoxes } from "./sight.ts";
import { useEditorReturn } from "./use-editor-return.ts";
import type { Visit } from "./visit.ts";

/** Moves a selection, which is the real focus, through the list, and runs keys on its message. */
export function ListKeys({ visit }: { visit: Visit }): null {
  const { account, narrow, selectedId } = visit;
  const shown = () => (visit.measure ? shownBoxes(visit.measure) : []);
  const selected = () => shown().find(({ id }) => id === selectedId.peek());
  /** Unlike the measured boxes, these include unsent messages. */
  const rows = () => rowsIn(visit.scroller);

  function select(row: HTMLElement | undefined) {
    focusRow(row);
    visit.look();
  }

  /** The first message that starts on screen. */
  const firstShown = () => shown().find(({ top }) => top >= (visit.measure?.top ?? 0));

  function scroll(screens: number) {
    const { scroller } = visit;
    const hasSelection = () => !!(selected() ?? focusedRow(scroller));
    const hadSelection = hasSelection();
    scroller?.scrollBy(0, screens * scroller.clientHeight);
    visit.look();
    // Keys act only on a message that is in sight, so the selection comes along.
    if (hadSelection && !hasSelection())
      ((screens > 0 && firstShown()) || shown().at(-1))?.element.focus({ preventScroll: true });
  }

  function step(by: 1 | -1) {
    const { measure } = visit;
    if (!measure) return;
    const box = selected();
    const from = box?.element ?? focusedRow(visit.scroller);
    if (!from) {
      select(visit.viewport.isPinned ? rows().at(-1) : (firstShown() ?? shown().at(-1))?.element);
      return;
    }
    // A message longer than the screen is read through before it is left.
    const isUnfinished = box && runsOn(box, measure, by);
    const next = rows()[rows().indexOf(from) + by];
    if (next && !isUnfinished) select(next);
    else scroll(by / 2);
  }

  function runOnMessage(key: string) {
    const box = selected();
    const stored = visit.feed.state.peek()?.stretch.messages.find(({ id }) => id === box?.id);
    const message = stored && overlayMessage(stored, account.intents, account.selfId);
    if (key === "r" && (!message || isConversation(narrow))) return focusCompose();
    if (message) pressOnMessage(key, account, message, visit);
    return !!message;
  }

  useEditorReturn(visit);
  const toEnd = () => visit.goTo({ id: Infinity }, () => select(rows().at(-1)));
  useShortcuts({
    ...messageKeys(runOnMessage),
    Enter: () => runOnMessage("r"),
    j: () => step(1),
    k: () => step(-1),
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    J: () => scroll(0.85),
    K: () => scroll(-0.85),
    PageDown: () => scroll(0.85),
    PageUp: () => scroll(-0.85),
    " ": ({ shiftKey }) => scroll(shiftKey ? -0.85 : 0.85),
    Home: () => visit.goTo({ id: 0 }, () => select(rows()[0])),
    End: toEnd,
    G: toEnd,
  });
  return null;
}
