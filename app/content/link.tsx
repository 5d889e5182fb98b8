import type { ComponentChildren } from "preact";
import { isPlainClick } from "../ui/plain-click.ts";
import type { ContentHost } from "./host.ts";
import { fileName, resolveLink } from "./links.ts";

/** The opened page learns nothing about this one, and cannot steer it. */
export const OUTSIDE = { target: "_blank", rel: "noopener noreferrer" };

interface ContentLinkProps {
  element: Element;
  host: ContentHost;
  children: ComponentChildren;
}

export function ContentLink({ element, host, children }: ContentLinkProps) {
  const link = resolveLink(element.getAttribute("href"), host.origins);
  if (!link) return children;
  const { kind, href } = link;

  if (kind === "view") {
    const isReference = element.matches(".stream, .stream-topic, .message-link");
    return (
      <a href={href} class={isReference ? "content-reference" : undefined}>
        {children}
      </a>
    );
  }

  function openUpload(event: MouseEvent & { currentTarget: Element }) {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    const message = event.currentTarget.closest(".content");
    const pictures = message?.querySelectorAll<HTMLAnchorElement>("a.content-picture") ?? [];
    const picture = [...pictures].find((other) => other.href === href && other.offsetParent);
    if (picture) picture.click();
    else host.download(href, fileName(href));
  }

  // The tooltip shows where a named link really leads.
  return (
    <a href={href} title={href} {...OUTSIDE} onClick={kind === "upload" ? openUpload : undefined}>
      {children}
    </a>
  );
}
