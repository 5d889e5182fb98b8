// What each formatting command does to the selected text. Given twice, one undoes itself.
import type { Edit, Selection } from "./edits.ts";

export type Format = (selection: Selection) => Edit;

/** Markdown allows no space just inside a marker. */
function trimmed({ value, selectionStart, selectionEnd }: Selection) {
  const whole = value.slice(selectionStart, selectionEnd);
  const start = selectionStart + whole.length - whole.trimStart().length;
  const text = whole.trim();
  return { start, end: start + text.length, text };
}

function selecting(start: number, end: number, before: string, text: string, after: string): Edit {
  return {
    start,
    end,
    text: before + text + after,
    select: [before.length, before.length + text.length],
  };
}

function countRun(text: string, from: number, step: 1 | -1, character: string): number {
  let count = 0;
  while (text.charAt(from + count * step) === character) count++;
  return count;
}

function inline(marker: string): Format {
  const [character, size] = [marker.charAt(0), marker.length];
  // Two stars are bold and not italic; three are both.
  const holds = (run: number) => (marker === "*" ? run % 2 === 1 : run >= size);
  return (selection) => {
    const { start, end, text } = trimmed(selection);
    const { value } = selection;
    const outside = Math.min(
      countRun(value, start - 1, -1, character),
      countRun(value, end, 1, character),
    );
    if (holds(outside)) return selecting(start - size, end + size, "", text, "");
    const inside = Math.min(
      countRun(text, 0, 1, character),
      countRun(text, text.length - 1, -1, character),
    );
    if (holds(inside) && text.length > 2 * inside)
      return selecting(start, end, "", text.slice(size, -size), "");
    if (!text.includes("\n")) return selecting(start, end, marker, text, marker);
    // Emphasis does not reach across lines.
    return selecting(
      start,
      end,
      "",
      text.replace(/\S(.*\S)?/g, (line) => marker + line + marker),
      "",
    );
  };
}

function fenced(kind: string): Format {
  return (selection) => {
    const { value, selectionStart: start, selectionEnd: end } = selection;
    const text = value.slice(start, end);
    const opening = new RegExp(`(\`{3,})${kind}\n$`).exec(value.slice(0, start));
    const closing = `\n${opening?.[1] ?? ""}`;
    if (opening && value.startsWith(closing, end))
      return selecting(opening.index, end + closing.length, "", text, "");
    const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
    const fence = "`".repeat(longest + 1);
    const gap = (neighbour: string) => (neighbour === "" || neighbour === "\n" ? "" : "\n");
    return selecting(
      start,
      end,
      `${gap(value.charAt(start - 1))}${fence}${kind}\n`,
      text,
      `\n${fence}${gap(value.charAt(end))}`,
    );
  };
}

function list(marker: (index: number) => string, marked: RegExp): Format {
  return ({ value, selectionStart, selectionEnd }) => {
    const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
    const end = `${value}\n`.indexOf("\n", Math.max(selectionStart, selectionEnd - 1));
    const lines = value.slice(start, end).split("\n");
    const isList = lines.every((line) => marked.test(line));
    const text = lines
      .map((line, index) => (isList ? "" : marker(index)) + line.replace(/^([-*+]|\d+\.) /, ""))
      .join("\n");
    return selectionStart === selectionEnd
      ? { start, end, text }
      : selecting(start, end, "", text, "");
  };
}

const isUrl = (text: string) => /^https?:\/\/\S+$/i.test(text);

export const FORMATS = {
  bold: inline("**"),
  italic: inline("*"),
  strike: inline("~~"),
  code: (selection) => {
    const { value, selectionStart, selectionEnd } = selection;
    const isBlock =
      value.slice(selectionStart, selectionEnd).includes("\n") ||
      /```\n$/.test(value.slice(0, selectionStart));
    return (isBlock ? fenced("") : inline("`"))(selection);
  },
  link: (selection) => {
    const { start, end, text } = trimmed(selection);
    return text === "" || isUrl(text)
      ? selecting(start, end, "[", "", `](${text || "url"})`)
      : selecting(start, end, `[${text}](`, "url", ")");
  },
  quote: fenced("quote"),
  spoiler: fenced("spoiler"),
  bullets: list(() => "- ", /^[-*+] /),
  numbers: list((index) => `${index + 1}. `, /^\d+\. /),
} satisfies Record<string, Format>;

/** Makes the selected words a link when an address is pasted over them. */
export function pastedLink(selection: Selection, pasted: string): Edit | undefined {
  const { start, end, text } = trimmed(selection);
  const url = pasted.trim();
  const isTarget = selection.value.slice(0, start).endsWith("](");
  if (!isUrl(url) || text === "" || isUrl(text) || isTarget || /[[\]\n]/.test(text))
    return undefined;
  return { start, end, text: `[${text}](${url.replaceAll("(", "%28").replaceAll(")", "%29")})` };
}
