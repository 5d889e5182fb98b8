import { describeError } from "../../sw/api/errors.ts";
import { MINUTE } from "../../sw/model/clock.ts";
import type { AccountState } from "../state/account-state.ts";
import { toast } from "../ui/overlays.tsx";
import { mediaUrl } from "./media-url.ts";

export async function saveUpload(account: AccountState, url: string, name: string): Promise<void> {
  try {
    const href = URL.createObjectURL(await (await fetch(mediaUrl(account, url))).blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), MINUTE);
  } catch (error) {
    toast(describeError(error), { tone: "error" });
  }
}
