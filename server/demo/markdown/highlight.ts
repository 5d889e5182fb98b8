import { element, escapeHtml } from "./html.ts";

/** Patterns in order of precedence, each with the class that Pygments would give its matches. */
type Grammar = [className: string, pattern: RegExp][];

function programming(comment: RegExp, keywords: string): Grammar {
  return [
    ["c1", comment],
    ["s2", /"(?:\\.|[^"\\\n])*"|`[^`]*`/],
    ["s1", /'(?:\\.|[^'\\\n])*'/],
    ["k", new RegExp(`\\b(?:${keywords.replaceAll(" ", "|")})\\b`)],
    ["kc", /\b(?:true|false|null|undefined|True|False|None|NULL)\b/],
    ["mi", /\b\d[\w.]*/],
    ["nf", /\b[a-z_]\w*(?=\()/],
    ["nc", /\b[A-Z][a-z]\w*/],
    ["o", /[-+*/%=<>!&|?]+/],
  ];
}

const SLASHES = /\/\/.*/;
const FLOW = "if else for while return break continue";
const SCRIPT = `${FLOW} async await class const export from function import let new of type`;

const LANGUAGES: [name: string, aliases: string[], Grammar][] = [
  ["Python", ["python", "py"], programming(/#.*/, `${FLOW} as class def elif from import in with`)],
  ["JavaScript", ["javascript", "js"], programming(SLASHES, SCRIPT)],
  ["TypeScript", ["typescript", "ts"], programming(SLASHES, `${SCRIPT} interface`)],
  [
    "Rust",
    ["rust", "rs"],
    programming(SLASHES, `${FLOW} const fn impl let match mut pub struct use`),
  ],
  ["C", ["c"], programming(SLASHES, `${FLOW} const int static struct void`)],
  ["Bash", ["bash", "sh"], programming(/#.*/, "do done else export fi for if in then")],
  ["JSON", ["json"], [["nt", /"[^"\n]*"(?=:)/], ...programming(SLASHES, "true false")]],
  [
    "Diff",
    ["diff"],
    [
      ["gu", /^@@.*/],
      ["gd", /^-.*/],
      ["gi", /^\+.*/],
    ],
  ],
];

export function renderCode(code: string, language = ""): string {
  const known = LANGUAGES.find(([, aliases]) => aliases.includes(language.toLowerCase()));
  const html = known ? highlight(code, known[2]) : escapeHtml(code);
  const attributes = {
    class: "codehilite",
    "data-code-language": known?.[0] ?? (language || undefined),
  };
  return element("div", attributes, `<pre><span></span><code>${html}</code></pre>`);
}

function highlight(code: string, grammar: Grammar): string {
  const tokens = new RegExp(grammar.map(([, { source }]) => `(${source})`).join("|"), "gm");
  let html = "";
  let position = 0;
  for (const match of code.matchAll(tokens)) {
    const [token, ...groups] = match;
    const className = grammar[groups.indexOf(token)]?.[0];
    html += escapeHtml(code.slice(position, match.index));
    html += element("span", { class: className }, escapeHtml(token));
    position = match.index + token.length;
  }
  return html + escapeHtml(code.slice(position));
}
