import { effect } from "@preact/signals";
import type { Preferences } from "../../sw/store/device.ts";
import { recall, remember } from "../link/remembered.ts";
import { accounts, preferences } from "../state/device.ts";

/** Keeps the page in the chosen theme and text size. */
export function applyAppearance(): void {
  const { dataset, style } = document.documentElement;
  const barColors = [...document.querySelectorAll<HTMLMetaElement>("meta[name=theme-color]")].map(
    (meta) => ({ meta, media: meta.media }),
  );
  effect(() => {
    // A copy serves until the database has opened.
    const chosen = accounts.value ? preferences.value : recall("appearance");
    const { theme, textScale } = (chosen ?? {}) as Preferences;
    remember("appearance", { theme, textScale });
    style.fontSize = textScale ? `${textScale * 100}%` : "";
    if (theme) dataset.theme = theme;
    else delete dataset.theme;
    for (const { meta, media } of barColors) {
      meta.media = theme ? (media.includes(theme) ? "all" : "not all") : media;
    }
  });
}
