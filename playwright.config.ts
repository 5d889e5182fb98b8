import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";

/** Left to `npm run test:long`, so that `npm test` takes under ten minutes on two cores. */
const LONG = [
  "accessibility.spec.ts",
  "keeping.spec.ts",
  "media.spec.ts",
  "notification-settings.spec.ts",
  "storage-faults.spec.ts",
  "web-push.spec.ts",
];

export default defineConfig({
  testDir: "test/e2e",
  testMatch: "*.spec.ts",
  projects: [
    { name: "main", testIgnore: LONG },
    { name: "long", testMatch: LONG },
  ],
  globalSetup: "./test/e2e/support/setup.ts",
  // Each test has servers and a browser profile of its own.
  fullyParallel: true,
  workers: Math.max(2, Math.floor(availableParallelism() / 2)),
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    locale: "en-US",
    timezoneId: "UTC",
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
  },
});
