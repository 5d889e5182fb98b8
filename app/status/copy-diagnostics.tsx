import { ClipboardCopy } from "lucide-preact";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { toast } from "../ui/overlays.tsx";
import { saveText } from "../ui/save-file.ts";
import { collectDiagnostics } from "./diagnostics.ts";

export function CopyDiagnostics({ error, ...button }: ButtonProps & { error?: unknown }) {
  async function copy(): Promise<void> {
    const report = await collectDiagnostics(error);
    try {
      await navigator.clipboard.writeText(report);
      toast("Diagnostics copied.");
    } catch {
      saveText("bulb-diagnostics.json", report);
      toast("The browser refused the clipboard, so the diagnostics were saved as a file.");
    }
  }

  return (
    <Button {...button} icon={ClipboardCopy} onClick={() => void copy()}>
      Copy diagnostics
    </Button>
  );
}
