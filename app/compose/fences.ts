const FENCE = /^(`{3,}|~{3,}) *([^` ][^`]*)?$/;

export type Block = "code" | "quote" | "spoiler";

/** Each line of some Markdown, with the fenced blocks that are open at its end, outermost first. */
export function fencedLines(content: string): { line: string; blocks: Block[] }[] {
  const open: { fence: string; block: Block }[] = [];
  return content.split("\n").map((line) => {
    const [, fence, kind = ""] = FENCE.exec(line.trimEnd()) ?? [];
    if (fence && kind === "" && fence === open.at(-1)?.fence) open.pop();
    else if (fence && open.at(-1)?.block !== "code") open.push({ fence, block: blockOf(kind) });
    return { line, blocks: open.map(({ block }) => block) };
  });
}

function blockOf(kind: string): Block {
  return (["quote", "spoiler"] as const).find((name) => kind.startsWith(name)) ?? "code";
}
