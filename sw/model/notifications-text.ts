// Neither a worker nor Node has an HTML parser. The result is only ever shown as plain text.

const TOKEN = /<(\/?)([a-z][a-z\d]*)((?:[^<>"]|"[^"]*")*)>|[^<]+/gi;
const VOID_TAGS = new Set(["br", "hr", "img", "source"]);
const LINE_TAGS = /^(p|div|br|hr|li|tr|pre|h\d)$/;
const OPENERS = new Map([
  ["li", "• "],
  ["blockquote", "> "],
]);
const ENTITIES = new Map(
  Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", copy: "©", reg: "®" },
    ...{ trade: "™", hellip: "…", ndash: "–", mdash: "—", times: "×", deg: "°", euro: "€" },
  }),
);

/** A rendered message as a notification shows it. Spoilers stay hidden. */
export function plainText(html: string): string {
  let text = "";
  let depth = 0;
  /** The depth of the element whose content is being passed over. */
  let skipping: number | undefined;

  const cellsJoined = html.replace(/(<\/t[dh]>)\s*/g, "$1 ");
  for (const [token, slash, name, attributes = ""] of cellsJoined.matchAll(TOKEN)) {
    const tag = name?.toLowerCase();
    if (tag === undefined) {
      if (skipping === undefined) text += decodeEntities(token);
    } else if (slash) {
      depth--;
      if (depth === skipping) skipping = undefined;
      if (skipping === undefined && LINE_TAGS.test(tag)) text += "\n";
    } else {
      const isVoid = VOID_TAGS.has(tag) || attributes.endsWith("/");
      if (skipping === undefined) {
        const standIn = standInFor(tag, attributes);
        text += standIn ?? OPENERS.get(tag) ?? (isVoid && LINE_TAGS.test(tag) ? "\n" : "");
        if (standIn !== undefined && !isVoid) skipping = depth;
      }
      if (!isVoid) depth++;
    }
  }
  return text
    .replace(/\s+/g, (space) => (space.includes("\n") ? "\n" : " "))
    .replace(/^([•>])\n/gm, "$1 ")
    .trim();
}

/** What to show in place of an element and all that is inside it, if anything. */
function standInFor(tag: string, attributes: string): string | undefined {
  const attribute = (name: string) =>
    decodeEntities(new RegExp(`\\s${name}="([^"]*)"`).exec(attributes)?.[1] ?? "");
  const classes = attribute("class").split(" ");

  if (classes.includes("spoiler-content")) return "(spoiler)";
  // KaTeX writes a formula three times over: as MathML, as its source, and as glyphs.
  if (classes.includes("katex-html") || tag === "mrow") return "";
  if (classes.includes("message_embed")) return "";
  if (tag === "img") return attribute("alt");
  if (tag === "audio") return attribute("title");
  if (tag === "time") return attribute("datetime").replace(/T(\d+:\d+).*Z/, " $1 UTC");

  const codes = /\bemoji-([\da-f-]+)/.exec(attribute("class"))?.[1]?.split("-");
  return codes?.map((code) => characterAt(parseInt(code, 16))).join("");
}

function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (entity, code?: string, name?: string) =>
    code ? characterAt(Number(`0${code}`)) : (ENTITIES.get(name ?? "") ?? entity),
  );
}

function characterAt(code: number): string {
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\uFFFD";
}
