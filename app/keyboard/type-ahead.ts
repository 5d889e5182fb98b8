// Some keys open a field that takes a moment to come. What is typed meanwhile is meant for that
// field, and must not run as shortcuts.
import { SECOND } from "../../sw/model/clock.ts";

export const FIELDS =
  "input:not([type=checkbox], [type=button]), textarea, select, [contenteditable]";

/** The field may never come, as in a channel where the user cannot post. */
export const PATIENCE_MS = 3 * SECOND;

/** One entry a key, or `undefined` while no field is awaited. */
let typed: string[] | undefined;
let timer: number | undefined;

const isInField = () => !!document.activeElement?.matches(FIELDS);

/** Keeps what is typed from now on, and types it into the next field that gets the focus. */
export function typeAhead(): void {
  if (isInField()) return;
  typed ??= [];
  clearTimeout(timer);
  timer = setTimeout(stop, PATIENCE_MS);
  addEventListener("focusin", deliver);
  addEventListener("pointerdown", stop);
}

/** AltGr is reported as Ctrl and Alt. */
const isCommand = ({ ctrlKey, metaKey, altKey }: KeyboardEvent) => metaKey || (ctrlKey && !altKey);

/** Whether the key would put a character into a field. */
export const isTyping = (event: KeyboardEvent) => !isCommand(event) && /^.$/u.test(event.key);

/** Whether the key was kept for a field that is awaited. Escape ends the wait. */
export function keepsKey(event: KeyboardEvent): boolean {
  const { key } = event;
  if (!typed || isCommand(event)) return false;
  if (key === "Escape") stop();
  else if (key === "Backspace") typed.pop();
  else if (isTyping(event)) typed.push(key);
  else return key === "Enter" || key === "Delete";
  return true;
}

function stop(): void {
  typed = undefined;
  clearTimeout(timer);
  removeEventListener("focusin", deliver);
  removeEventListener("pointerdown", stop);
}

function deliver({ target }: FocusEvent): void {
  if (!(target instanceof Element) || !target.closest(`${FIELDS}, dialog`)) return;
  const text = typed?.join("");
  stop();
  // Once whatever moved the focus has placed the caret too.
  queueMicrotask(() => {
    if (!text || !isInField()) return;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else types as a user does.
    document.execCommand("insertText", false, text);
  });
}
