import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const ENGINE = ["sync", "outbox", "media", "push", "keep", "search"];

/** Imports run downward: `files` may import from none of `folders`. */
function forbid(files, folders) {
  const regex = `^(\\.\\./)+(${folders.join("|")})(/|\\.ts$)`;
  const message = "Imports run downward; see docs/architecture.md.";
  return {
    files,
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  globalIgnores(["dist", "lib", "test-results"]),
  js.configs.recommended,
  { rules: { eqeqeq: ["error", "always", { null: "ignore" }] } },
  {
    files: ["{app,sw,server}/**/*.{ts,tsx}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["test/**", "scripts/**", "*.{js,ts}"],
    extends: [ts.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    files: ["sw/store/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "ForOfStatement[await=true]",
          message: "The build leaves out idb's iterators.",
        },
      ],
    },
  },
  {
    files: ["app/**", "sw/{api,model}/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "ExportNamedDeclaration > VariableDeclaration[kind=let], MetaProperty[meta.name=import]",
          message: "The build makes classic scripts, which cannot do this.",
        },
      ],
    },
  },
  { files: ["scripts/chunk-loader.js"], languageOptions: { sourceType: "script" } },
  forbid(["sw/**"], ["app", "server"]),
  forbid(["sw/store/**"], ["app", "server", ...ENGINE]),
  forbid(["sw/{api,model}/**"], ["app", "server", "store", "protocol", ...ENGINE]),
  forbid(["app/**"], ["server", ...ENGINE.map((folder) => `sw/${folder}`)]),
  forbid(["server/**"], ["app", ...["store", "protocol", ...ENGINE].map((name) => `sw/${name}`)]),
);
