import { useEffect } from "preact/hooks";
import { extras, loadExtras } from "./load-extras.ts";

/** Markdown that the server has not rendered yet. It shows as typed until the renderer is in. */
export function PendingContent({ markdown }: { markdown: string }) {
  useEffect(loadExtras, []);
  const LocalContent = extras.value?.LocalContent;
  if (LocalContent) return <LocalContent markdown={markdown} />;
  return (
    <div class="content" dir="auto" style="white-space:pre-wrap">
      {markdown}
    </div>
  );
}
