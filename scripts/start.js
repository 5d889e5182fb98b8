// `npm start`: installs and builds what is out of date, then becomes the `bulb` command.
import { ensureBuilt } from "./project.js";

ensureBuilt();
await import("../lib/main.js");
