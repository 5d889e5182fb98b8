import { expect, type Page } from "@playwright/test";
import { duskPhoto, PHOTO_SIZE } from "../../../server/demo/media/pictures.ts";
import type { Actor } from "../../support/demo.ts";

export function uploadPhoto(actor: Actor, name = "dusk.png") {
  return actor.upload(new File([duskPhoto.bytes()], name, { type: "image/png" }));
}

/** By its size, since a refusal is a picture too. */
export async function expectPhoto(page: Page, name = "dusk.png") {
  await expect(page.getByRole("img", { name })).toHaveJSProperty("naturalWidth", PHOTO_SIZE.width);
}

/** The URLs in every account's media cache. */
export function cachedMedia(page: Page) {
  return page.evaluate(async () => {
    const names = (await caches.keys()).filter((name) => name.startsWith("bulb-media-"));
    const keys = await Promise.all(names.map(async (name) => (await caches.open(name)).keys()));
    return keys.flat().map(({ url }) => url);
  });
}
