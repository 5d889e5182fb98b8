import { effect } from "@preact/signals";
import type { Preferences } from "../../sw/store/device.ts";
import { recall, remember } from "../link/remembered.ts";
import { accounts, preferences } from "../state/device.ts";

type Appearance = Pick<Preferences, "theme" | "textScale">;

/** Keeps the page in the chosen theme and text size. Call it before the first render. */
export function applyAppearance(): void {
  effect(() => {
    // Until the database has opened, the copy from the last visit stands in.
    const { theme, textScale } = accounts.value
      ? preferences.value
      : (Object(recall("appearance")) as Appearance);
    remember("appearance", { theme, textScale });
    const { dataset, style } = document.documentElement;
    if (theme) dataset.theme = theme;
    else delete dataset.theme;
    style.fontSize = textScale ? `${textScale * 100}%` : "";
  });
}
