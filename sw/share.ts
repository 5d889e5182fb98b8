// The manifest's share target. What is shared is stored before anything else is asked of the user.
import { describeError } from "./api/errors.ts";
import type { Engine } from "./engine.ts";
import { randomId } from "./model/random.ts";
import { isStorageFull } from "./store/database.ts";
import type { Share } from "./store/device.ts";

/** `undefined` if the request is not a share. */
export function serveShare(engine: Engine, scope: string, request: Request) {
  if (request.method !== "POST" || request.url !== `${scope}share`) return undefined;
  return receive(engine, scope, request);
}

async function receive(engine: Engine, scope: string, request: Request): Promise<Response> {
  let text = "";
  try {
    const form = await request.formData();
    text = joinParts(["title", "text", "url"].map((name) => form.get(name)));
    // A form with no file chosen posts one with no name.
    const files = form.getAll("files").filter((file) => typeof file !== "string" && file.name);
    if (text || files.length > 0) {
      const { random, clock } = engine.env;
      await store(engine, { id: randomId(random), at: clock.now(), text, files: files as File[] });
    }
    return Response.redirect(scope, 303);
  } catch (error) {
    const page = `Bulb could not save what you shared. ${describeError(error)}\n\n${text}`;
    return new Response(page, { status: 500 });
  }
}

/** Apps often give the link or the title again within the text. */
function joinParts(fields: (FormDataEntryValue | null)[]): string {
  const texts = fields.map((field) => (typeof field === "string" ? field : ""));
  const parts = [...new Set(texts.map((text) => text.replaceAll("\r\n", "\n").trim()))];
  return parts
    .filter((part) => part && !parts.some((other) => other !== part && other.includes(part)))
    .join("\n");
}

async function store(engine: Engine, share: Share): Promise<void> {
  try {
    await engine.device.writeOwned((tx) => tx.put("shares", share.id, share));
  } catch (error) {
    if (!isStorageFull(error) || !(await engine.freeSpace())) throw error;
    await store(engine, share);
  }
}
