/**
 * Basic Zulip Markdown, for showing a message until the server's rendering arrives. Tables,
 * formulas, linkifiers and previews stay as they were typed.
 */
import { escapeHtml } from "./escape.ts";
import { renderInline, type MarkdownLookup } from "./local-inline.ts";

export type { MarkdownLookup };

interface Scope {
  lookup: MarkdownLookup;
  depth: number;
}

/** Takes a block off the front of `lines`, if one of its kind starts there. */
type Reader = (lines: string[], scope: Scope) => string | undefined;

const FENCE = /^(`{3,}|~{3,}) *([\w+#./-]*) *([^`~]*)$/;
const HEADING = /^(#{1,6}) +(\S.*)$/;
const RULE = /^([-*_])(?: *\1){2,} *$/;
const QUOTE = /^ {0,3}> ?/;
const ITEM = /^( *)([*+-]|\d{1,9}\.) +(?=\S)/;
const MAX_DEPTH = 20;

const isBlank = (line: string) => line.trim() === "";
const startsBlock = (line: string) =>
  [FENCE, HEADING, RULE, QUOTE, ITEM].some((pattern) => pattern.test(line));

function takeWhile(lines: string[], belongs: (line: string, index: number) => boolean): string[] {
  const end = lines.findIndex((line, index) => !belongs(line, index));
  return lines.splice(0, end < 0 ? lines.length : end);
}

const code = (lines: string[]) =>
  `<div class="codehilite"><pre><span></span><code>${escapeHtml(lines.join("\n"))}\n</code></pre></div>`;

const quote = (lines: string[], scope: Scope) =>
  `<blockquote>\n${renderBlocks(lines, scope)}\n</blockquote>`;

const readFence: Reader = (lines, scope) => {
  const [, fence, kind, header = ""] = FENCE.exec(lines[0] ?? "") ?? [];
  if (!fence) return undefined;
  lines.shift();
  const body = takeWhile(lines, (line) => line.trimEnd() !== fence);
  lines.shift();
  if (kind === "quote" || kind === "quoted") return quote(body, scope);
  if (kind !== "spoiler") return code(body);
  return (
    `<div class="spoiler-block"><div class="spoiler-header">\n${renderBlocks([header], scope)}\n</div>` +
    `<div class="spoiler-content" aria-hidden="true">\n${renderBlocks(body, scope)}\n</div></div>`
  );
};

const readHeading: Reader = (lines, { lookup }) => {
  const [, marks, text = ""] = HEADING.exec(lines[0] ?? "") ?? [];
  if (!marks) return undefined;
  lines.shift();
  return `<h${marks.length}>${renderInline(text, lookup)}</h${marks.length}>`;
};

const readRule: Reader = (lines) =>
  RULE.test(lines[0] ?? "") ? lines.shift() && "<hr>" : undefined;

const readQuote: Reader = (lines, scope) => {
  if (!QUOTE.test(lines[0] ?? "")) return undefined;
  const body = takeWhile(lines, (line) => !isBlank(line)).map((line) => line.replace(QUOTE, ""));
  return quote(body, scope);
};

const readIndentedCode: Reader = (lines) => {
  const body = takeWhile(lines, (line) => line.startsWith("    "));
  return body.length > 0 ? code(body.map((line) => line.slice(4))) : undefined;
};

const readList: Reader = (lines, scope) => {
  const [, indent = "", marker] = ITEM.exec(lines[0] ?? "") ?? [];
  if (!marker) return undefined;
  const ordered = marker.endsWith(".");
  const isNested = (line: string) => line.startsWith(`${indent}  `);
  const isSibling = (line: string) =>
    !isNested(line) && ITEM.exec(line)?.[2]?.endsWith(".") === ordered;
  const continues = (line: string) => isNested(line) || isSibling(line);
  const body = takeWhile(lines, (line, index) =>
    isBlank(line) ? continues(lines[index + 1] ?? "") : continues(line) || !startsBlock(line),
  );

  const loose = body.some(isBlank);
  let items = "";
  while (body.length > 0) {
    const item = takeWhile(body, (line, index) => index === 0 || !isSibling(line)).map(
      (line, index) => line.replace(index === 0 ? ITEM : /^ {0,2}/, ""),
    );
    const html = renderBlocks(item, scope);
    items += `<li>${loose ? html : html.replace(/^<p>(.*?)<\/p>/s, "$1")}</li>\n`;
  }
  if (!ordered) return `<ul>\n${items}</ul>`;
  const start = parseInt(marker);
  return `<ol${start === 1 ? "" : ` start="${start}"`}>\n${items}</ol>`;
};

function readParagraph(lines: string[], { lookup }: Scope): string {
  const body = takeWhile(lines, (line, i) => i === 0 || !(isBlank(line) || startsBlock(line)));
  return `<p>${renderInline(body.join("\n").trim(), lookup)}</p>`;
}

const READERS = [readFence, readIndentedCode, readHeading, readRule, readQuote, readList];

function readBlock(lines: string[], scope: Scope): string {
  for (const read of scope.depth > MAX_DEPTH ? [] : READERS) {
    const html = read(lines, scope);
    if (html !== undefined) return html;
  }
  return readParagraph(lines, scope);
}

function renderBlocks(lines: string[], { lookup, depth }: Scope): string {
  const blocks: string[] = [];
  for (takeWhile(lines, isBlank); lines.length > 0; takeWhile(lines, isBlank)) {
    blocks.push(readBlock(lines, { lookup, depth: depth + 1 }));
  }
  return blocks.join("\n");
}

/** Gives HTML in the server's style, for `Content`. */
export function renderMarkdown(text: string, lookup: MarkdownLookup = {}): string {
  return renderBlocks(text.replaceAll("\0", "\ufffd").split(/\r\n?|\n/), { lookup, depth: 0 });
}
