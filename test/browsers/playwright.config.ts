import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../../test-results/browsers",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  projects: [{ name: "chromium" }, { name: "firefox" }, { name: "webkit" }],
});
