import { expect, test, vi } from "vitest";

vi.stubGlobal("navigator", { userAgent: "" });
const { latinKey } = await import("../../../app/keyboard/modifier.ts");

test.each([
  ["Russian", "о", "KeyJ", "J"],
  ["Greek", "Κ", "KeyK", "K"],
  ["Thai, on a tone mark", "\u0e48", "KeyJ", "J"],
  ["Dvorak, where letters have moved", "j", "KeyC", "j"],
  ["Turkish", "ı", "KeyI", "ı"],
  ["Hebrew, on its slash", "/", "KeyQ", "/"],
  ["Russian, where English has no letter", "ж", "Semicolon", "ж"],
  ["any layout, on a named key", "Escape", "Escape", "Escape"],
])("a shortcut's key in %s", (_layout, key, code, expected) => {
  expect(latinKey({ key, code })).toBe(expected);
});
