import type { Account, Org } from "../org/types.ts";
import type { Params } from "./params.ts";

export interface Call {
  org: Org;
  request: Request;
  params: Params;
  /** What the route's `:id` matched, or NaN. */
  id: number;
  /** What the route's `*` matched, decoded. */
  rest: string;
}

export interface UserCall extends Call {
  me: Account;
}

/** The fields of a successful answer, if it has any, or a whole response. */
type Answer = object | undefined;
export type Handler<C> = (call: C) => Answer | Promise<Answer>;

/** Handlers by method and path, as in "GET /messages/:id". */
export type Routes<C = UserCall> = Record<string, Handler<C>>;

export interface Match<C> {
  method: string;
  handler: Handler<C>;
  id: number;
  rest: string;
}

/** Returns a function that lists the handlers of a path, whatever their method. */
export function createRouter<C>(routes: Routes<C>): (path: string) => Match<C>[] {
  const table = Object.entries(routes).map(([key, handler]) => {
    const [method = "", path = ""] = key.split(" ");
    const source = path.replace(":id", "(?<id>\\d+)").replace("*", "(?<rest>.+)");
    return { method, handler, pattern: new RegExp(`^${source}$`) };
  });
  return (path) =>
    table.flatMap(({ method, handler, pattern }) => {
      const match = pattern.exec(path);
      if (!match) return [];
      return { method, handler, id: Number(match.groups?.id), rest: decode(match.groups?.rest) };
    });
}

/** Undoes percent-encoding, and leaves malformed text as it is. */
export function decode(text = ""): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
