import { toast } from "./overlays.tsx";

/** Copies text, and tells the user how that went. */
export async function copy(text: string | Promise<string>, confirmation: string): Promise<void> {
  try {
    // Safari allows a write only during the press, so the text is promised and not awaited.
    const blob = Promise.resolve(text).then((value) => new Blob([value], { type: "text/plain" }));
    await ("ClipboardItem" in globalThis
      ? navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })])
      : navigator.clipboard.writeText(await text));
    toast(confirmation);
  } catch {
    toast("The browser did not let Bulb use the clipboard.", { tone: "error" });
  }
}
