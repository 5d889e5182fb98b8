import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { lazyAfterPaint } from "../ui/lazy.tsx";
import "./code-block.css";
import { scroller } from "./scroller.ts";

/** Pygments' token classes, by the colour that they get. */
const TOKENS = Object.entries({
  "code-keyword": /^(k[cdnpr]?|ow|cp)$/,
  "code-string": /^(s[a-z12]?|dl)$/,
  "code-number": /^(m[bfhio]?|il|no|ld?)$/,
  "code-comment": /^(c[1hms]|c|cpf|go|gp)$/,
  "code-function": /^(n[fdt]|fm|gh|gu)$/,
  "code-type": /^(kt|n[abcenv]|bp|v[cgim])$/,
  "code-inserted": /^gi$/,
  "code-deleted": /^g[dr]$/,
});

const CopyCode = lazyAfterPaint(
  async () => (await import("./copy-code.tsx")).CopyCode,
  <span class="icon-button" />,
);

export function tokenClass(pygmentsClass: string): string | undefined {
  return TOKENS.find(([, pattern]) => pattern.test(pygmentsClass))?.[0];
}

interface CodeBlockProps {
  language: string | null | undefined;
  children: ComponentChildren;
}

export function CodeBlock({ language, children }: CodeBlockProps) {
  const block = useRef<HTMLDivElement>(null);
  return (
    <div class="content-code" dir="ltr" ref={block}>
      <pre ref={scroller}>{children}</pre>
      <CopyCode block={block} language={language} />
    </div>
  );
}
