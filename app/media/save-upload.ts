import { describeError, NetworkError } from "../../sw/api/errors.ts";
import { isUpload, mediaPath } from "../../sw/model/media-path.ts";
import { askLive } from "../link/ask.ts";
import type { AccountState } from "../state/account-state.ts";
import { toast } from "../ui/overlays.tsx";
import { saveFile } from "../ui/save-file.ts";
import { mediaUrl } from "./media-url.ts";

/** The worker's answer when there is no gateway to read a file through. */
const UNREADABLE = 501;
const SLOW_MS = 700;
const GONE = "It was deleted, or you may not see it.";

export async function saveUpload(account: AccountState, url: string, name: string): Promise<void> {
  const notice = setTimeout(() => toast(`Downloading ${name}…`), SLOW_MS);
  try {
    const path = mediaPath(new URL(url, account.login.server).pathname);
    if (path === undefined || !isUpload(path)) throw new Error("Its address is not an upload's.");
    const answer = await fetch(mediaUrl(account, path));
    if (answer.ok) saveFile(name, inert(await answer.blob()));
    else if (answer.status === UNREADABLE) await openOnServer(account, path, name);
    else if (answer.status === 403 || answer.status === 404) throw new Error(GONE);
    else throw new Error(`The server failed with error ${answer.status}.`);
  } catch (error) {
    toast(`${name} could not be downloaded. ${reasonFor(error)}`, { tone: "error" });
  } finally {
    clearTimeout(notice);
  }
}

function reasonFor(error: unknown): string {
  // Zulip refuses a file with a page of HTML.
  if (error instanceof NetworkError && error.reason === "unreadable") return GONE;
  return error instanceof NetworkError || error instanceof TypeError
    ? "It is not on this device, and the server cannot be reached."
    : describeError(error);
}

/** A blob's URL has the app's origin, so it must not be of a type that a browser would run. */
function inert(file: Blob): Blob {
  return file.slice(0, file.size, "application/octet-stream");
}

async function openOnServer(account: AccountState, path: string, name: string): Promise<void> {
  const temporary = await askLive(account.id, "getTemporaryPath", path);
  const href = new URL(temporary, account.login.server).href;
  const run = () => open(href, "_blank", "noopener,noreferrer");
  // Long after the click, a new tab would be blocked as a pop-up.
  if (navigator.userActivation.isActive) run();
  else toast(`${name} is ready.`, { action: { label: "Open", run } });
}
