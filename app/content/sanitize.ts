import DOMPurify from "dompurify";

const TAGS =
  "p br hr h1 h2 h3 h4 h5 h6 blockquote ul ol li strong em del code pre div span a time " +
  "table thead tbody tr th td img video audio " +
  // What KaTeX draws with, then the MathML that it gives to screen readers.
  "svg path line math semantics annotation mrow mi mn mo mtext mspace msup msub msubsup mfrac " +
  "msqrt mroot mover munder munderover mtable mtr mtd mstyle mpadded mphantom menclose";

const ATTRIBUTES =
  "class style href src alt title start datetime data-user-id data-user-group-id " +
  "data-code-language data-original-src data-original-url data-original-dimensions " +
  "data-transcoded-image width height viewBox preserveAspectRatio d x1 x2 y1 y2 stroke-width " +
  "display mathvariant accent fence linethickness";

const purifier = DOMPurify();
purifier.setConfig({
  ALLOWED_TAGS: TAGS.split(" "),
  ALLOWED_ATTR: ATTRIBUTES.split(" "),
  ALLOW_DATA_ATTR: false,
  ALLOW_ARIA_ATTR: false,
  // Script and data addresses still go; links.ts decides on the other schemes.
  ALLOW_UNKNOWN_PROTOCOLS: true,
  RETURN_DOM: true,
});

/**
 * Parses untrusted HTML in an inert document, where nothing loads or runs. The result never joins
 * the page: render.tsx reads it and builds new elements with classes and styles of its own choosing.
 */
export function sanitize(html: string): Node {
  return purifier.sanitize(html, { RETURN_DOM: true }) ?? new DocumentFragment();
}
