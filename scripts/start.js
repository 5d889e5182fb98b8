// `npm start`: installs and builds what is out of date, then becomes the `bulb` command.
import { ensureBuilt } from "./project.js";

// npm passes a signal only to the shell that runs this script, and some shells just die of it.
const shell = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === shell) return;
  clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 100).unref();

ensureBuilt();
await import("../lib/main.js");
