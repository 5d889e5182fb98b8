#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { startBulb } from "./bulb.ts";
import { consoleLog } from "./log.ts";
import { HELP, parseCommand } from "./options.ts";
import { StartError } from "./start-error.ts";

async function main(): Promise<void> {
  const command = parseCommand(process.argv.slice(2));
  if (command.type !== "serve") {
    console.log(command.type === "help" ? HELP : BULB_VERSION);
    return;
  }

  const bulb = await startBulb(command.options, {
    dist: fileURLToPath(new URL("../dist", import.meta.url)),
    env: process.env,
    log: consoleLog,
  });
  let stopping: Promise<void> | undefined;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    // Ctrl-C arrives twice under npm: from the terminal, and passed on by npm.
    process.on(signal, () => {
      stopping ??= bulb.stop().then(() => process.exit(0));
    });
  }
  console.log(`Bulb is ready at ${bulb.origin}/`);
  if (bulb.hasDemo) console.log('Open it and choose "Try the demo".');
}

try {
  await main();
} catch (error) {
  if (!(error instanceof StartError)) throw error;
  console.error(`bulb: ${error.message}`);
  process.exit(error.exitCode);
}
