import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formulaClasses, formulaStyle } from "../../../app/content/formula-rules.ts";
import samples from "./fixtures/rendered-content.json" with { type: "json" };

test("every class in KaTeX's stylesheet is kept", () => {
  const css = readFileSync("node_modules/katex/dist/katex.min.css", "utf8");
  const names = new Set(css.replace(/\{[^}]*\}/g, " ").match(/(?<=\.)[a-z][\w-]*/g));
  // One prints KaTeX's version; the other belongs to MathML-only output, which Zulip does not use.
  expect([...names].filter((name) => formulaClasses(name) !== name)).toEqual([
    "katex-version",
    "mml-eqn-num",
  ]);
});

test("older servers' classes get their prefix, and foreign ones go", () => {
  expect(formulaClasses("base dialog sizing reset-size6")).toBe(
    "katex-base katex-sizing reset-size6",
  );
});

test("the layout of the recorded formulas is kept", () => {
  const styles = samples
    .filter(({ html }) => html.includes("katex"))
    .flatMap(({ html }) => html.match(/(?<= style=")[^"]*/g))
    .filter((style) => !style.includes("color"));
  expect(styles.length).toBeGreaterThan(50);
  expect(styles.map(formulaStyle)).toEqual(styles.map((style) => style.replace(/;$/, "")));
});

test.each([
  "position:fixed",
  "z-index:9",
  "height:100vh",
  "top:-9999em",
  "background-color:url(a)",
  "color:var(--surface)",
])("%s is dropped", (style) => expect(formulaStyle(style)).toBe(""));
