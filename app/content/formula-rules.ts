/** Classes that KaTeX's stylesheet now prefixes with `katex-`. Older servers send them bare. */
const PREFIXED =
  /^(katex-)?(accent|base|fix|hdashline|hline|inner|newline|overlay|overline|root|rule|sizing|smash|sout|stretchy|strut|tag|thinbox|underline|vbox)$/;

/** The other classes that the stylesheet has rules for. */
const KEPT = new RegExp(
  `^(${[
    "katex(-display|-html|-mathml)?|leqno|fleqn|fontsize-ensurer|(reset-|delim-)?size\\d+",
    "(text|math)(bf|it|rm|sf|tt|bb|cal|scr|frak|normal|boldfrak|boldsf|itsf|sfit)",
    "boldsymbol|amsrm|mainrm|vlist(-[trs]|-t2)?|pstrut|mspace|msupsub|mfrac|mtable|mover|munder",
    "(frac|overline|underline)-line|[clr]lap|sqrt|delimsizing|delimcenter|nulldelimiter|mult",
    "op-(symbol|limits)|(small|large)-op|accent-(body|full)|vertical-separator|arraycolsep",
    "col-align-[clr]|svg-align|hide-tail|(halfarrow|brace|cd-label)-(left|center|right)",
    "x-arrow(-pad)?|cd-(arrow-pad|vert-arrow)|boxpad|fbox|fcolorbox|cancel-(pad|lap)|angl(pad)?",
    "reflectbox|eqn-num|mtr-glue",
  ].join("|")})$`,
);

const LENGTH_PROPERTY =
  /^(top|left|bottom|(min-)?width|height|vertical-align|margin(-left|-right|-top)?|padding-left|border(-top|-right|-bottom)?-width)$/;
const LENGTHS = /^((-?\d{1,2}(\.\d+)?(em|px)|0)( |$)){1,4}$/;
const COLOR = /^(#[\da-f]{3,8}|[a-z]+)$/i;

/** Keeps KaTeX's own classes, in their present spelling. */
export function formulaClasses(names: string): string {
  return names
    .split(/\s+/)
    .filter((name) => PREFIXED.test(name) || KEPT.test(name))
    .map((name) => name.replace(PREFIXED, "katex-$2"))
    .join(" ");
}

/** Keeps the declarations that KaTeX lays a formula out with. */
export function formulaStyle(style: string): string {
  return style
    .split(";")
    .flatMap((declaration) => {
      const [property = "", value = ""] = declaration.split(":").map((part) => part.trim());
      const kept = keptValue(property, value);
      return kept === undefined ? [] : `${property}:${kept}`;
    })
    .join(";");
}

function keptValue(property: string, value: string): string | undefined {
  if (LENGTH_PROPERTY.test(property)) return LENGTHS.test(value) ? value : undefined;
  if (property === "position") return value === "relative" ? value : undefined;
  if (/^border(-right)?-style$/.test(property)) return /^(solid|dashed)$/.exec(value)?.[0];
  if (!COLOR.test(value)) return undefined;
  // The author saw one theme. The hue is theirs; the lightness has to suit the reader's.
  if (property === "color" || property === "border-color") {
    return `light-dark(oklch(from ${value} min(l, 0.48) c h), oklch(from ${value} max(l, 0.78) min(c, 0.14) h))`;
  }
  if (property === "background-color") return `color-mix(in srgb, ${value} 25%, transparent)`;
  return undefined;
}
