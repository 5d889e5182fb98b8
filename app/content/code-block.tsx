import { Check, Copy } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { announce } from "../ui/announce.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { toast } from "../ui/overlays.tsx";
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

const COPIED_MS = 2000;

export function tokenClass(pygmentsClass: string): string | undefined {
  return TOKENS.find(([, pattern]) => pattern.test(pygmentsClass))?.[0];
}

interface CodeBlockProps {
  language: string | null | undefined;
  children: ComponentChildren;
}

export function CodeBlock({ language, children }: CodeBlockProps) {
  const block = useRef<HTMLDivElement>(null);
  const [copied, setCopied] = useState(false);

  async function copy() {
    // Without the last newline, which would make a shell run what is pasted.
    const code = block.current?.querySelector("pre")?.textContent.replace(/\n$/, "") ?? "";
    try {
      await navigator.clipboard.writeText(code);
    } catch {
      toast("The browser did not allow copying. Select the code and copy it.", { tone: "error" });
      return;
    }
    announce("Copied");
    setCopied(true);
    setTimeout(() => setCopied(false), COPIED_MS);
  }

  return (
    <div class="content-code" dir="ltr" ref={block}>
      <pre ref={scroller}>{children}</pre>
      <IconButton
        icon={copied ? Check : Copy}
        label="Copy code"
        title={language ? `Copy ${language} code` : "Copy code"}
        onClick={() => void copy()}
      />
    </div>
  );
}
