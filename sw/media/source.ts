// Zulip lets no other origin read its uploads or avatars, so there are two ways to get them.
import { authorization } from "../api/connection.ts";
import { SECOND } from "../model/clock.ts";
import { serves, type HostServers } from "../model/host.ts";
import { isUpload } from "../model/media-path.ts";
import type { Session } from "../sync/session.ts";

const CONFIG_TIMEOUT_MS = 10 * SECOND;

export interface Wanted {
  range?: string | null;
  /** An opaque response would be of no use. */
  mustRead?: boolean;
}

export class MediaSource {
  #config: Promise<HostServers | null> | undefined;

  /** `scope` is the app's own address. */
  constructor(private readonly scope: string) {}

  /** `path` must come from `mediaPath`. */
  async fetch(session: Session, path: string, { range, mustRead }: Wanted): Promise<Response> {
    const { account, env, signal } = session;
    const init = { signal, credentials: "omit", referrerPolicy: "no-referrer" } as const;
    if (path.startsWith("/static/")) return env.fetch(account.server + path, init);

    if (await this.#hasGateway(session)) {
      const url = `${this.scope}gateway/${encodeURIComponent(account.server)}${path}`;
      const headers = { Authorization: authorization(account), ...(range && { Range: range }) };
      // The host may be down while Zulip is up.
      const answer = await env
        .fetch(url, { ...init, headers, redirect: "error" })
        .catch(() => null);
      // Then a proxy may answer in its place, without the header that the host always sends.
      if (answer && (answer.status < 502 || answer.headers.has("Content-Security-Policy")))
        return answer;
    }

    if (mustRead || path.startsWith("/avatar/")) return new Response(null, { status: 501 });
    const key = isUpload(path) ? `?api_key=${encodeURIComponent(account.apiKey)}` : "";
    // The HTTP cache keeps avatars and emoji at no cost in quota, but must not learn the key.
    const cache = key ? "no-store" : "force-cache";
    return env.fetch(account.server + path + key, { ...init, mode: "no-cors", cache }).catch(() => {
      signal.throwIfAborted();
      // A browser's own message may quote the address, and errors go into the diagnostics.
      throw new TypeError("The file could not be fetched.");
    });
  }

  async #hasGateway({ account, env }: Session): Promise<boolean> {
    const config = await (this.#config ??= env
      .fetch(`${this.scope}config.json`, { signal: AbortSignal.timeout(CONFIG_TIMEOUT_MS) })
      .then(async (answer) => {
        if (answer.status >= 500) throw new Error("The host is down.");
        // A static host has no such file, and may send a page in its place.
        return (await answer.json().catch(() => null)) as HostServers | null;
      })
      .catch(() => {
        this.#config = undefined;
        return null;
      }));
    return serves(config ?? {}, account.server);
  }
}
