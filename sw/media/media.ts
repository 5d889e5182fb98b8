// Serves `media/<account>/<path>`, so that a page shows an account's files without its key.
import type { Engine, Extension } from "../engine.ts";
import { DAY, HOUR } from "../model/clock.ts";
import { isUpload, mediaPath, uploadFolder } from "../model/media-path.ts";
import { accountsWithMedia, mediaCacheName, type MediaEntry } from "../store/media-cache.ts";
import { estimateStorage } from "../store/quota.ts";
import { changesState, getState } from "../store/state.ts";
import type { Chore } from "../sync/chore.ts";
import type { Session } from "../sync/session.ts";
import { overBudget, toFreeSpace } from "./budget.ts";
import { copyAsRead, withRange } from "./responses.ts";
import { Shelf } from "./shelf.ts";
import { MediaSource, type Wanted } from "./source.ts";

/** Never a page, a frame, a script or a style: anyone in the organization can upload one. */
const DESTINATIONS = ["image", "video", "audio", ""];

interface Use extends Wanted {
  /** The channel to keep it for. */
  channelId?: number;
}

export class Media implements Extension {
  readonly #root: string;
  readonly #source: MediaSource;
  readonly #shelves = new Map<string, Shelf>();

  readonly chores: Chore[] = [
    {
      name: "removing lost uploads",
      isLocal: true,
      isDue: (changes) => changesState(changes, "lostUploads"),
      run: (session) => this.#removeLost(session),
    },
  ];

  /** `scope` is the app's own address. */
  constructor(scope: string) {
    this.#root = `${scope}media/`;
    this.#source = new MediaSource(scope);
  }

  /** `undefined` if the request is not for media. */
  serve(request: Request, engine: Engine): Promise<Response> | undefined {
    if (!request.url.startsWith(this.#root)) return undefined;
    return this.#serve(request, engine).catch(() => Response.error());
  }

  /** Fetches a picture ahead of need. It throws if that is worth trying again. */
  async keep(session: Session, path: string, channelId: number): Promise<void> {
    const use = { channelId };
    if (await this.#fromCache(session, path, use)) return;
    // Files count towards the server's rate limit too.
    const answer = await session.request(() => this.#fetch(session, path, use), "background");
    await answer.blob();
    if (answer.status === 429 || answer.status >= 502 || !session.isOnline) {
      throw new Error(`A picture could not be fetched (${answer.status}).`);
    }
  }

  async forget(accountId: string): Promise<void> {
    this.#shelves.delete(accountId);
    await caches.delete(mediaCacheName(accountId));
  }

  async freeSpace(): Promise<boolean> {
    const shelves = (await accountsWithMedia()).map((id) => this.#shelf(id));
    for (const kind of ["opaque", "older"] as const) {
      let hasFreed = false;
      for (const shelf of shelves) {
        const urls = toFreeSpace(await shelf.entries, kind);
        await shelf.remove(urls);
        hasFreed ||= urls.length > 0;
      }
      if (hasFreed) return true;
    }
    return false;
  }

  async #removeLost(session: Session): Promise<void> {
    const lost = new Set(await session.read((tx) => getState(tx, "lostUploads")));
    if (lost.size === 0) return;
    const { shelf, url: root } = this.#place(session, "");
    const isLost = (url: string) => lost.has(uploadFolder(url.slice(root.length)) ?? "");
    await shelf.remove([...(await shelf.entries).keys()].filter(isLost));
    await session.write(async (tx) => {
      const later = (await getState(tx, "lostUploads"))?.filter((folder) => !lost.has(folder));
      tx.put("state", "lostUploads", later);
    });
  }

  async #serve({ url, mode, destination, headers }: Request, engine: Engine): Promise<Response> {
    const [, accountId = "", address = ""] =
      /^([^/]*)(.*)/.exec(url.slice(this.#root.length)) ?? [];
    const path = mediaPath(address);
    if (path === undefined) return new Response(null, { status: 404 });
    const session = await engine.session(accountId);
    // "Open image in new tab" gets the server's own copy, at the server's origin.
    if (mode === "navigate") return Response.redirect(session.account.server + path);
    if (!DESTINATIONS.includes(destination)) return new Response(null, { status: 403 });

    const use = { range: headers.get("Range"), mustRead: mode !== "no-cors" };
    return (await this.#fromCache(session, path, use)) ?? this.#fetch(session, path, use);
  }

  async #fromCache(session: Session, path: string, use: Use): Promise<Response | undefined> {
    const { shelf, url } = this.#place(session, path);
    const cached = await shelf.get(url).catch(() => undefined);
    if (!cached) return undefined;
    const isOpaque = cached.type === "opaque";
    if (isOpaque && use.mustRead) return undefined;
    this.#freshen(session, path, use).catch(() => undefined);
    return isOpaque ? cached : withRange(cached, use.range ?? null);
  }

  async #freshen(session: Session, path: string, use: Use): Promise<void> {
    const { shelf, url } = this.#place(session, path);
    const now = session.env.clock.now();
    const { staleAt = Infinity, channelId } = (await shelf.entries).get(url) ?? {};
    if (staleAt > now || !session.isOnline) return shelf.noteUse(url, now, use.channelId);
    await (await this.#fetch(session, path, { channelId: use.channelId ?? channelId })).blob();
  }

  async #fetch(session: Session, path: string, use: Use): Promise<Response> {
    const { shelf, url } = this.#place(session, path);
    const answer = await this.#source.fetch(session, path, use);
    const usedAt = session.env.clock.now();
    const store = async (copy: Response, entry: Partial<MediaEntry>) => {
      try {
        await shelf.put(url, copy, { ...entry, usedAt, channelId: use.channelId });
        const [estimate, preferences] = await Promise.all([
          estimateStorage(),
          session.read((tx) => tx.get("preferences", "account")),
        ]);
        await shelf.remove(overBudget(await shelf.entries, estimate, preferences?.keptChannelIds));
      } catch (error) {
        // The file still shows, and the next may fit.
        session.report("media", error);
        await shelf.remove(toFreeSpace(await shelf.entries, "older")).catch(() => undefined);
      }
    };

    if (answer.type !== "opaque") {
      // Every other path names one version of one file.
      const staleAt = path.startsWith("/avatar/") ? usedAt + DAY : undefined;
      return copyAsRead(answer, (copy, bytes) => store(copy, { bytes, staleAt }));
    }
    // Players ask for a range, and their files may be of any size.
    if (isUpload(path) && !use.range) {
      // It may be an error in disguise, the more so while the loop is failing too.
      void store(answer.clone(), { staleAt: session.isOnline ? usedAt + HOUR : 0 });
    }
    return answer;
  }

  #place({ account, signal }: Session, path: string) {
    // After a logout, opening the cache would bring it back.
    signal.throwIfAborted();
    return { shelf: this.#shelf(account.id), url: this.#root + account.id + path };
  }

  #shelf(accountId: string): Shelf {
    const shelf = this.#shelves.get(accountId) ?? new Shelf(accountId);
    this.#shelves.set(accountId, shelf);
    return shelf;
  }
}
