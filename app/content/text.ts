import { emojiGlyph } from "./emoji-glyph.ts";
import { plainParagraphs } from "./plain.ts";
import { sanitize } from "./sanitize.ts";

function textOf(node: Node): string {
  if (!(node instanceof Element)) return node.textContent ?? "";
  if (node.matches(".spoiler-content")) return " (spoiler) ";
  if (node.matches(".message_embed")) return "";
  if (node.matches(".katex")) return node.querySelector("annotation")?.textContent ?? "";
  if (node.matches("img")) return node.getAttribute("alt") ?? " (image) ";
  const code = /\bemoji-([\da-f-]+)/.exec(node.getAttribute("class") ?? "")?.[1];
  return (code && emojiGlyph(code)) ?? Array.from(node.childNodes, textOf).join("");
}

/** A message as one line of text, for previews. Spoilers stay hidden. */
export function htmlToText(html: string): string {
  const text = plainParagraphs(html)?.flat().join(" ") ?? textOf(sanitize(html));
  return text.replace(/\s+/g, " ").trim();
}

/** A message as text with its line breaks, for where its Markdown is not at hand. */
export function htmlToLines(html: string): string {
  return textOf(sanitize(html))
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
