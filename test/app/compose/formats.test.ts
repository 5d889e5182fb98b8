import { expect, test } from "vitest";
import { FORMATS, pastedLink } from "../../../app/compose/formats.ts";

/** Runs a format on text whose selection is marked with «». */
function run(format, marked) {
  const value = marked.replace(/[«»]/g, "");
  const edit = format({
    value,
    selectionStart: marked.indexOf("«"),
    selectionEnd: marked.indexOf("»") - 1,
  });
  if (!edit) return undefined;
  const { start, end, text, select: [from, to] = [text.length, text.length] } = edit;
  return `${value.slice(0, start)}${text.slice(0, from)}«${text.slice(from, to)}»${text.slice(to)}${value.slice(end)}`;
}

test.each([
  ["bold", "a «b» c", "a **«b»** c"],
  ["bold", "«»", "**«»**"],
  ["italic", "**«b»**", "***«b»***"],
  ["strike", "«b»", "~~«b»~~"],
  ["code", "«b»", "`«b»`"],
  ["code", "«a\nb»", "```\n«a\nb»\n```"],
  ["quote", "«```\na\n```»", "````quote\n«```\na\n```»\n````"],
  ["bullets", "x\n«a\nb»\ny", "x\n«- a\n- b»\ny"],
  ["numbers", "«a\nb»", "«1. a\n2. b»"],
])("%s on %j, and again to undo it", (name, before, after) => {
  expect(run(FORMATS[name], before)).toBe(after);
  expect(run(FORMATS[name], after)).toBe(before);
});

test.each([
  ["bold", "a« b »c", "a **«b»** c"],
  ["bold", "«**b**»", "«b»"],
  ["bold", "«a\n\nb»", "«**a**\n\n**b**»"],
  ["spoiler", "a«b»c", "a\n```spoiler\n«b»\n```\nc"],
  ["numbers", "- a«»", "1. a«»"],
  ["link", "«docs»", "[docs](«url»)"],
  ["link", "«https://a.example»", "[«»](https://a.example)"],
])("%s on %j", (name, before, after) => {
  expect(run(FORMATS[name], before)).toBe(after);
});

test.each([
  ["«docs»", "https://a.example/x_(y)", "[docs](https://a.example/x_%28y%29)«»"],
  ["«docs»", "not an address", undefined],
  ["docs«»", "https://a.example", undefined],
  ["[docs](«url»)", "https://a.example", undefined],
  ["«https://b.example»", "https://a.example", undefined],
])("over %j, pasting %j", (before, pasted, after) => {
  expect(run((selection) => pastedLink(selection, pasted), before)).toBe(after);
});
