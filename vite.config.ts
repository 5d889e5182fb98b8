import { defineConfig, type Plugin } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import manifest from "./package.json" with { type: "json" };
import { chunks } from "./scripts/chunks.js";
import { classicScripts } from "./scripts/classic-scripts.js";
import { iconModules } from "./scripts/icon-modules.js";
import { unusedCode } from "./scripts/unused-code.js";
import { CONTENT_SECURITY_POLICY } from "./server/host/security-headers.ts";

/** A static host sends no policy header, so the page carries the policy itself. */
const policyTag: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    // After the charset, which must stay within the first kilobyte, and before all that loads.
    html.replace(
      /<meta charset[^>]*>|<head>(?![^]*<meta charset)/i,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`,
    ),
};

/** KaTeX offers each font in three formats, and every supported browser takes the first. */
const onlyWoff2: Plugin = {
  name: "only-woff2",
  enforce: "pre",
  transform: {
    filter: { id: /katex.*\.css/ },
    handler: (css) => css.replace(/,\s*url\([^)]+\.(woff|ttf)["']?\)\s*format\([^)]+\)/g, ""),
  },
};

/** The simulation takes as long as all other tests together, so it must not start after them. */
class SimulationFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => (moduleId.includes("/simulation/") ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  // Relative addresses let one build run under any sub-path.
  base: "./",
  define: { BULB_VERSION: JSON.stringify(manifest.version) },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  plugins: [policyTag, onlyWoff2, iconModules, unusedCode, chunks(), classicScripts()],
  build: {
    target: "es2022",
    // The Content-Security-Policy allows no data: fonts or scripts.
    assetsInlineLimit: 0,
    modulePreload: false,
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    testTimeout: 60_000,
    pool: "threads",
    maxWorkers: "100%",
    sequence: { sequencer: SimulationFirst },
    expect: { poll: { timeout: 15_000, interval: 10 } },
  },
});
