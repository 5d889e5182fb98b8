import { ChevronDown } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { IconButton } from "../ui/icon-button.tsx";
import "./spoiler.css";

/** Not a `<details>`, because the header can hold links, which a `<summary>` must not. */
export function Spoiler(props: { header: ComponentChildren; children: ComponentChildren }) {
  const [open, setOpen] = useState(false);
  function toggle(event: MouseEvent) {
    if ((event.target as Element).closest("a, button:not([aria-expanded])")) return;
    setOpen(!open);
  }
  return (
    <div class="content-spoiler">
      <div class="content-spoiler-head" onClick={toggle}>
        <div>{props.header}</div>
        <IconButton icon={ChevronDown} label="Spoiler" aria-expanded={open} />
      </div>
      <div class="content-spoiler-body" hidden={!open}>
        {props.children}
      </div>
    </div>
  );
}
