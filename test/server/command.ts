import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "../../scripts/project.js";

/** Builds the command alone, around an empty app, so that it can be run as a process. */
export async function buildCommand() {
  const folder = mkdtempSync(join(tmpdir(), "bulb-command-"));
  mkdirSync(join(folder, "dist"));
  writeFileSync(join(folder, "dist/index.html"), "<title>Bulb</title>");
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  await build({
    root: ROOT,
    logLevel: "warn",
    publicDir: false,
    build: { ssr: "server/main.ts", outDir: join(folder, "lib"), emptyOutDir: false },
  });

  const children = [];
  return {
    start(args, env = {}) {
      const running = launch(process.execPath, ["lib/main.js", ...args], { cwd: folder, env });
      children.push(running);
      return running;
    },
    async remove() {
      await Promise.all(children.map((running) => running.kill("SIGKILL")));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Starts a `bulb` process. */
export function launch(program, args, options) {
  const child = spawn(program, args, options);
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (text) => (output.stdout += text));
  child.stderr.on("data", (text) => (output.stderr += text));
  const exited = once(child, "close").then(([code]) => ({ code, ...output }));

  return {
    pid: child.pid,
    output,
    exited,
    /** The app's origin, once it is printed. */
    async ready() {
      const died = exited.then(() => Promise.reject(new Error(`bulb exited: ${output.stderr}`)));
      died.catch(() => {});
      for (;;) {
        const origin = /ready at (\S+)\//.exec(output.stdout)?.[1];
        if (origin) return origin;
        await Promise.race([once(child.stdout, "data"), died]);
      }
    },
    kill(signal) {
      child.kill(signal);
      return exited;
    },
  };
}
