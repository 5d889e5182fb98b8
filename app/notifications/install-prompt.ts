// The browser offers this once, perhaps before anything lazy has loaded.
import { signal } from "@preact/signals";

export const installPrompt = signal<Event & { prompt?(): Promise<unknown> }>();

addEventListener("beforeinstallprompt", (event) => {
  event.preventDefault();
  installPrompt.value = event;
});
