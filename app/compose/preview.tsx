import type { ReadonlySignal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { withoutPlaceholders } from "../../sw/model/attachments.ts";
import { strip } from "../../sw/model/text.ts";
import { Content } from "../content/content.tsx";
import { askLive } from "../link/ask.ts";
import { contentHost } from "../messages/content-host.ts";
import { useAccount } from "../state/accounts.ts";
import { renderLocally } from "./local-content.tsx";

/** The server is asked once typing pauses, to stay well within its rate limit. */
const PAUSE_MS = 500;

/** The server's rendering where it can be had, and until then this device's own. */
export function Preview({ text }: { text: ReadonlySignal<string> }) {
  const account = useAccount();
  const { isOnline } = account;
  const markdown = text.value;
  const isEmpty = strip(markdown) === "";
  const [rendered, setRendered] = useState<{ markdown: string; html: string }>();

  useEffect(() => {
    if (!isOnline || isEmpty) return undefined;
    let isCurrent = true;
    const timer = setTimeout(() => {
      askLive(account.id, "renderMarkdown", withoutPlaceholders(markdown)).then(
        (html) => isCurrent && setRendered({ markdown, html }),
        () => undefined,
      );
    }, PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [markdown, isOnline]);

  const html = rendered?.markdown === markdown ? rendered.html : renderLocally(account, markdown);
  return (
    <section class="compose-preview" aria-label="Preview" tabIndex={0}>
      <p class="compose-preview-title">
        {isOnline ? "Preview" : "Preview, simplified while offline"}
      </p>
      {!isEmpty && <Content html={html} host={contentHost(account)} />}
    </section>
  );
}
