import { expect, test } from "vitest";
import { isComposing } from "../../../app/ui/composing.ts";

test("the key that confirms a composition is the input method's, in Safari too", () => {
  expect(isComposing({ key: "Enter", keyCode: 13, isComposing: true })).toBe(true);
  expect(isComposing({ key: "Enter", keyCode: 229, isComposing: false })).toBe(true);
  expect(isComposing({ key: "Enter", keyCode: 13, isComposing: false })).toBe(false);
});
