import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { hash } from "../state/location.ts";
import type { Icon } from "../ui/icon.ts";

interface SectionProps {
  /** `#settings/NAME` opens the page at this section. */
  name: string;
  title: string;
  icon: Icon;
  hint?: string;
  children: ComponentChildren;
}

export function Section({ name, title, icon: Glyph, hint, children }: SectionProps) {
  const element = useRef<HTMLElement>(null);
  const isTarget = hash.value === `#settings/${name}`;
  useLayoutEffect(() => {
    if (isTarget) element.current?.scrollIntoView();
  }, [isTarget]);
  return (
    <section ref={element} class="settings-section" aria-labelledby={`settings-${name}`}>
      <header>
        <h2 id={`settings-${name}`}>
          <Glyph />
          {title}
        </h2>
        {hint && <p>{hint}</p>}
      </header>
      <div class="settings-card">{children}</div>
    </section>
  );
}

/** A line of text with a button beside it. */
export function ActionRow(props: { title: string; hint?: string; children: ComponentChildren }) {
  return (
    <div class="settings-action">
      <div>
        {props.title}
        {props.hint && <p>{props.hint}</p>}
      </div>
      {props.children}
    </div>
  );
}
