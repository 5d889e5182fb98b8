import { formatDay, formatTime } from "./format.ts";

/** Has the browser load its locale data and fonts, which in a new process takes over a frame. */
export function warmUp(): void {
  const sample = document.createElement("div");
  sample.appendChild(document.createElement("h1")).append(formatDay(Date.now()));
  sample.append(formatTime(Date.now()));
  document.documentElement.lastElementChild?.append(sample);
  sample.getBoundingClientRect();
  sample.remove();
}
