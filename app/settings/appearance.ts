import { effect } from "@preact/signals";
import { remember } from "../link/remembered.ts";
import { accounts, preferences } from "../state/device.ts";

/** Keeps the page in the chosen theme and text size. */
export function applyAppearance(): void {
  const { dataset, style } = document.documentElement;
  const barColors = [...document.querySelectorAll<HTMLMetaElement>("meta[name=theme-color]")].map(
    (meta) => ({ meta, media: meta.media }),
  );
  effect(() => {
    // Until the database has opened, what public/appearance.js applied stands.
    if (!accounts.value) return;
    const { theme, textScale } = preferences.value;
    const fontSize = textScale ? `${textScale * 100}%` : "";
    remember("appearance", { theme, fontSize });
    style.fontSize = fontSize;
    if (theme) dataset.theme = theme;
    else delete dataset.theme;
    for (const { meta, media } of barColors) {
      meta.media = theme ? (media.includes(theme) ? "all" : "not all") : media;
    }
  });
}
