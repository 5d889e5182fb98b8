// npm runs this before it packs Bulb or installs it from git, and after an install in a clone.
import { ensureBuilt } from "./project.js";

ensureBuilt();
