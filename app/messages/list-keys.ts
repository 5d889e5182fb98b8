import { isConversation } from "../../sw/model/narrow.ts";
import { overlayMessage } from "../../sw/model/overlay.ts";
import { focusCompose } from "../compose/commands.ts";
import { useShortcuts } from "../keyboard/use-shortcuts.ts";
import { shownBoxes } from "./sight.ts";
import type { Box } from "./viewport.ts";
import type { Visit } from "./visit.ts";

const MESSAGE_KEYS = ["r", "e", "m", "i", "*", "+", ":", ">", "U", "L", "V", "H", "Delete"];

/** Moves a selection, which is the real focus, through the list, and runs keys on its message. */
export function ListKeys({ visit }: { visit: Visit }): null {
  const { account, narrow, selectedId } = visit;
  const shown = () => (visit.measure ? shownBoxes(visit.measure) : []);
  const selected = () => shown().find(({ id }) => id === selectedId.peek());

  function select(box: Box | undefined) {
    box?.element.focus({ preventScroll: true });
    box?.element.scrollIntoView({ block: "nearest" });
    visit.look();
  }

  function scroll(screens: number) {
    const { scroller } = visit;
    scroller?.scrollBy(0, screens * scroller.clientHeight);
    visit.look();
  }

  function step(by: 1 | -1) {
    const { measure } = visit;
    const from = selected();
    if (!measure) return;
    if (!from) {
      const whole = shown().find(({ top }) => top >= measure.top);
      select(visit.viewport.isPinned || !whole ? shown().at(-1) : whole);
      return;
    }
    // A message longer than the screen is read through before it is left.
    const isUnfinished = by > 0 ? from.bottom > measure.bottom + 1 : from.top < measure.top - 1;
    const next = measure.boxes[measure.boxes.indexOf(from) + by];
    if (next && !isUnfinished) select(next);
    else scroll(by / 2);
  }

  function runOnMessage(key: string) {
    const box = selected();
    const stored = visit.feed.state.peek()?.stretch.messages.find(({ id }) => id === box?.id);
    const message = stored && overlayMessage(stored, account.intents, account.selfId);
    if (key === "r" && (!message || isConversation(narrow))) return focusCompose();
    if (!message) return false;
    void import("../actions/message-actions.tsx").then(({ runMessageKey }) =>
      runMessageKey(key, account, message, visit),
    );
    return true;
  }

  const toEnd = () => visit.goTo({ id: Infinity }, () => select(visit.measure?.boxes.at(-1)));
  useShortcuts({
    ...Object.fromEntries(MESSAGE_KEYS.map((key) => [key, () => runOnMessage(key)])),
    Enter: () => runOnMessage("r"),
    s: () => runOnMessage("*"),
    "Mod+s": () => runOnMessage("*"),
    j: () => step(1),
    k: () => step(-1),
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    J: () => scroll(0.85),
    K: () => scroll(-0.85),
    PageDown: () => scroll(0.85),
    PageUp: () => scroll(-0.85),
    " ": ({ shiftKey }) => scroll(shiftKey ? -0.85 : 0.85),
    Home: () => visit.goTo({ id: 0 }, () => select(visit.measure?.boxes[0])),
    End: toEnd,
    G: toEnd,
  });
  return null;
}
