// Parts of libraries that Bulb never runs, and that a bundler cannot tell are dead.

const UNUSED = [
  {
    // The default lists of what is allowed: app/content/sanitize.ts gives its own.
    // Were these ever read, being empty they would allow nothing.
    library: /\/dompurify\/dist\//,
    pattern: /^(const (?:html\$1|html|svg|mathMl|xml) = freeze\(\[)[^\]]+/gm,
    replacement: "$1",
  },
  {
    // Shortcuts such as `db.get`, and `for await` over cursors. All goes through a Transaction.
    library: /\/idb\/build\//,
    pattern: /^replaceTraps\([^]+?^\}\)\);/gm,
    replacement: "",
  },
  {
    // Each schema's Standard Schema adapter, translations, and the mark that async pipes read.
    library: /\/valibot\/dist\//,
    pattern:
      /^\tschema\["~standard"\] = \{[^]+?^\t\};$|^\t\t(reference: \w+|async: false),$| \?\? \S+ @__PURE__ \S+ getSpecificMessage[^;]+/gm,
    replacement: "",
  },
  {
    // The wrapper for other module systems, whose helpers would load ahead of the first view.
    library: /\/blueimp-md5\//,
    pattern: /^;\(function \(\$\) \{([^]+)^ {2}if \(typeof define[^]+/m,
    replacement: "$1export default md5;",
  },
];

/** @type {import("vite").Plugin} */
export const unusedCode = {
  name: "unused-code",
  transform: {
    filter: { id: UNUSED.map(({ library }) => library) },
    handler(code, id) {
      const { pattern, replacement } = UNUSED.find(({ library }) => library.test(id));
      const trimmed = code.replace(pattern, replacement);
      if (trimmed === code) this.error(`${id} has changed. Review scripts/unused-code.js.`);
      return { code: trimmed, map: null };
    },
  },
};
