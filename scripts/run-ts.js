// Runs a TypeScript file, which Node 20 cannot: `node scripts/run-ts.js FILE [ARGUMENTS]`.
import { resolve } from "node:path";
import { createServer } from "vite";

const [file] = process.argv.splice(2, 1);
const vite = await createServer({
  logLevel: "warn",
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
try {
  await vite.environments.ssr.runner.import(resolve(file));
} finally {
  await vite.close();
}
