import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../../server/demo/markdown/render.ts";
import { seededRandom } from "../../../server/demo/random.ts";
import { createFakeClock } from "../../support/fake-clock.ts";
import { createRecordedOrg, person } from "./recorded-org.ts";

const org = createRecordedOrg(createFakeClock(), seededRandom(1));
const render = (markdown: string) => renderMarkdown(org, markdown, person(org, "ben"));

for (const [path, type, width, height] of [
  ["2/3e/I9PSY9c6RLlIiWnuBQrxNfFh/wide.png", "image/png", 1200, 800],
  ["2/77/vScHEwKRSvsOnGcjk-VcZChA/tall.jpg", "image/jpeg", 600, 900],
  ["2/65/CRuAgD7pDa2oUyI72lOgyDKC/anim.gif", "image/gif", 200, 200],
  ["2/14/cuGsVIhx9nRNz9HZYSmqbAhR/flicker.mp4", "video/mp4"],
]) {
  org.uploads.set(path, { path, type, image: width && { width, height, isThumbnailed: true } });
}

const samples = readFileSync(new URL("fixtures/rendered-content.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(samples)("renders $name as the real server does", ({ markdown, html }) => {
  expect(render(markdown).html).toBe(html);
});

test("code gets Pygments' classes, and maths KaTeX's older ones", () => {
  expect(render("```py\nreturn 1 # <b>\n```").html).toContain(
    '<span class="k">return</span> <span class="mi">1</span> <span class="c1"># &lt;b&gt;</span>',
  );
  expect(render("$$x^2$$").html).toMatch(/class="katex-html".*class="base"/);
});

test.each([
  "`@**Ada Quill**`",
  "> @**Ada Quill**",
  "```quote\n@**Ada Quill**\n```",
  "[@**Ada Quill**](/a)",
])("%j mentions nobody", (markdown) => expect(render(markdown).mentions.users).toEqual(new Set()));

test("no input throws, or passes markup through", () => {
  const pieces = fc.constantFrom(
    ...["<script>", "@**", "**", "#**design>", "$$", "```", "spoiler ", "quote", "math", "\n", ":"],
    ...["<time:", ">", "[", "](", ")", "![", "_", '"', "|", "9".repeat(20), "__proto__", "🔥", "%"],
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      expect(render(parts.join("")).html).not.toContain("<script");
    }),
    { seed: 1, numRuns: 3000 },
  );
});
