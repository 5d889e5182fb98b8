import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder, ROOT } from "../../scripts/project.js";

/** `a + *` and `a > :nth-child(3)`, which name neither a class nor a tag. */
const ANY_SIBLING = /[+~] \*|[\s(]\*?:nth-/;

// With one such selector anywhere, Chromium restyles a whole list whenever a row comes or goes.
test("no selector picks just any element by its place among its siblings", () => {
  const lines = filesUnder("app")
    .filter((path) => path.endsWith(".css"))
    .flatMap((path) => readFileSync(join(ROOT, path), "utf8").split("\n"));
  expect(lines.length).toBeGreaterThan(0);
  expect(lines.filter((line) => ANY_SIBLING.test(line))).toEqual([]);
});
