import { Check, Copy } from "lucide-preact";
import type { RefObject } from "preact";
import { useState } from "preact/hooks";
import { announce } from "../ui/announce.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { toast } from "../ui/overlays.tsx";

const COPIED_MS = 2000;

interface CopyCodeProps {
  block: RefObject<HTMLElement | null>;
  language: string | null | undefined;
}

export function CopyCode({ block, language }: CopyCodeProps) {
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
    <IconButton
      icon={copied ? Check : Copy}
      label="Copy code"
      title={language ? `Copy ${language} code` : "Copy code"}
      onClick={() => void copy()}
    />
  );
}
