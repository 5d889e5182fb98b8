import { defineConfig } from "@playwright/test";
import local from "../../playwright.config.ts";

export default defineConfig({
  testMatch: "*.spec.ts",
  globalSetup: "../e2e/support/setup.ts",
  outputDir: "../../test-results/live",
  workers: 1,
  timeout: 15 * 60_000,
  // A real server may be far away, and a real organization large.
  expect: { timeout: 60_000 },
  reporter: [["list", { printSteps: true }]],
  use: { ...local.use, actionTimeout: 60_000 },
});
