import "katex/dist/katex.min.css";
import { h, type ComponentChildren } from "preact";
import { formulaClasses, formulaStyle } from "./formula-rules.ts";
import "./formula.css";
import { scroller } from "./scroller.ts";

/** Spans, KaTeX's drawings, and MathML, whose other tags all start with "m". */
const TAGS = /^(span|svg|path|line|semantics|annotation|m[a-z]+)$/;
const SHAPE_ATTRIBUTES =
  /^(width|height|viewBox|preserveAspectRatio|d|[xy][12]|stroke-width|display|mathvariant|accent|fence|linethickness)$/;

function rebuild(node: Node): ComponentChildren {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : null;
  if (!TAGS.test(node.localName)) return node.textContent;
  const props: Record<string, string> = {};
  for (const { name, value } of node.attributes) {
    if (name === "class") props[name] = formulaClasses(value);
    else if (name === "style") props[name] = formulaStyle(value);
    else if (node.localName !== "span" && SHAPE_ATTRIBUTES.test(name)) props[name] = value;
  }
  // Screen readers get the MathML beside it.
  if (node.classList.contains("katex-html")) props["aria-hidden"] = "true";
  return h(node.localName, props, Array.from(node.childNodes, rebuild));
}

/** A formula that the server laid out with KaTeX. `source` is its sanitised markup. */
export function Formula({ source }: { source: Element }) {
  return (
    <span class="content-formula" dir="ltr" ref={scroller}>
      {rebuild(source)}
    </span>
  );
}
