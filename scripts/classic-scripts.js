// Turns the page's bundled modules into classic scripts. Chromium compiles a classic script whole
// when the worker precaches it, and keeps the result. A module is compiled again at every start.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { isPage } from "./chunks.js";

const LOADER = readFileSync(new URL("chunk-loader.js", import.meta.url), "utf8");

function* nodesOf(node) {
  if (node.type) yield node;
  for (const child of Object.values(node)) {
    if (child && typeof child === "object") yield* nodesOf(child);
  }
}

/** A module as the parameters and the body of a function, which returns its exports. */
function asFunction(code, tree, idOf) {
  const imports = [];
  const exports = [];
  const edits = [];
  const cut = (start, end, text = "") => edits.push({ start, end, text });
  const pair = (name, local) => `${name.name}:${local.name}`;

  for (const node of nodesOf(tree)) {
    if (node.type === "ImportDeclaration") {
      const names = node.specifiers.map(({ imported, local }) => pair(imported, local));
      imports.push({ id: idOf(node.source.value), pattern: `{${names}}` });
      cut(node.start, node.end);
    } else if (node.type === "ExportNamedDeclaration") {
      exports.push(...node.specifiers.map(({ exported, local }) => pair(exported, local)));
      cut(node.start, node.end);
    } else if (node.type === "ImportExpression") {
      const path = code.slice(node.source.start + 1, node.source.end - 1);
      cut(node.start, node.end, `importChunk(${idOf(path)})`);
    } else if (node.type === "CallExpression" && node.arguments[2]?.object?.meta) {
      // Vite's `preload(load, files, import.meta.url)`. The loader knows the files itself.
      cut(node.start, node.arguments[0].start, "(");
      cut(node.arguments[0].end, node.end, ")()");
    } else if (node.declarations?.[0].id.name === "__vite__mapDeps") cut(node.start, node.end);
  }

  let body = code;
  for (const { start, end, text } of edits.sort((a, b) => b.start - a.start)) {
    body = body.slice(0, start) + text + body.slice(end);
  }
  return { imports, body: `${body}\n;return{${exports}}` };
}

/** @returns {import("vite").Plugin} */
export function classicScripts() {
  return {
    name: "classic-scripts",
    applyToEnvironment: isPage,
    transform: {
      filter: { id: /vite\/preload-helper/ },
      handler: () => "export const __vitePreload = (...call) => call[0]();",
    },
    // Files are named before they are rewritten, and are cached for good under those names.
    augmentChunkHash: () => LOADER + readFileSync(import.meta.filename, "utf8"),
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
        const entry = chunks.find(({ isEntry }) => isEntry);
        const idOf = (path) => chunks.findIndex(({ fileName }) => fileName.endsWith(path.slice(1)));
        const table = [];
        const built = [];

        for (const [id, chunk] of chunks.entries()) {
          const { imports, body } = asFunction(chunk.code, this.parse(chunk.code), idOf);
          // The bundler's few helpers are not worth a request.
          if (chunk === entry || chunk.name === "rolldown-runtime") {
            const names = imports.map((each) => `const ${each.pattern}=ready[${each.id}];`);
            const code = `ready[${id}]=(()=>{${names.join("")}${body}})();`;
            built[chunk === entry ? "push" : "unshift"](code);
            if (chunk !== entry) delete bundle[chunk.fileName];
          } else {
            const files = [chunk.fileName, ...chunk.viteMetadata.importedCss];
            table[id] = [imports.map((each) => each.id), ...files.map((file) => basename(file))];
            const parameters = ["importChunk", ...imports.map(({ pattern }) => pattern)];
            chunk.code = `"use strict";document.currentScript.run=(${parameters})=>{${body}}`;
          }
        }
        entry.code = `"use strict";(CHUNKS=>{${LOADER}${built.join("")}})(${JSON.stringify(table)})`;

        // Last in the head, so that the stylesheet is on its way before the parser stops here.
        const page = bundle["index.html"];
        page.source = page.source
          .replace(/ *<script type="module".*\n/, "")
          .replace("</head>", `  <script src="./${entry.fileName}"></script>\n  </head>`);
      },
    },
  };
}
