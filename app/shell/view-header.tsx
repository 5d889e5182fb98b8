import { ArrowLeft } from "lucide-preact";
import { isValidElement, type ComponentChildren, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Icon } from "../ui/icon.ts";
import { viewTitle } from "./document-title.ts";
import { goBack } from "./go-back.ts";
import "./view-header.css";

interface ViewHeaderProps {
  title: ComponentChildren;
  /** The tab's title, where the heading's own text would not serve. */
  documentTitle?: string;
  icon?: Icon | VNode;
  subtitle?: ComponentChildren;
  /** Where the phone's back button leads when this view was opened directly. `false` for none. */
  back?: string | false;
  actions?: ComponentChildren;
}

/** The bar that every view starts with. Its heading also names the browser's tab. */
export function ViewHeader(props: ViewHeaderProps) {
  const { title, documentTitle, icon: Glyph, subtitle, back = "#", actions } = props;
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    const element = heading.current;
    if (!element) return undefined;
    const publish = () => (viewTitle.value = documentTitle ?? element.textContent);
    publish();
    // A name inside the heading can arrive without this component rendering again.
    const observer = new MutationObserver(publish);
    observer.observe(element, { subtree: true, childList: true, characterData: true });
    return () => {
      observer.disconnect();
      viewTitle.value = "";
    };
  }, [documentTitle]);

  return (
    <header class="view-header">
      {back !== false && (
        <a class="icon-button view-header-back" href={back} aria-label="Back" onClick={goBack}>
          <ArrowLeft />
        </a>
      )}
      {Glyph && (
        <span class="view-header-icon">
          {typeof Glyph === "function" ? <Glyph /> : isValidElement(Glyph) && Glyph}
        </span>
      )}
      <div class="view-header-text">
        <h1 ref={heading} class="truncate" tabIndex={-1}>
          {title}
        </h1>
        {subtitle && <div class="view-header-subtitle truncate">{subtitle}</div>}
      </div>
      {actions && <div class="view-header-actions">{actions}</div>}
    </header>
  );
}
