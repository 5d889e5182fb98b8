import type { Env } from "markdown-it";
import type { Group, Org, Upload, User } from "../org/types.ts";

export interface Rendering {
  html: string;
  mentions: { users: Set<number>; groups: Set<Group>; channel: boolean; topic: boolean };
  uploads: Set<Upload>;
}

/** What the rules share while one message is rendered. */
export interface Context extends Omit<Rendering, "html">, Env {
  org: Org;
  sender: User | undefined;
  /** Inside a quote, mentions are silent and pictures get no preview. */
  quoteDepth: number;
  isInLink: boolean;
  /** The previews that will follow the current paragraph. */
  previews: string[];
}
