import type { Group, Org, Upload, User } from "../org/types.ts";
import { escapeHtml } from "./html.ts";

export interface Rendering {
  html: string;
  mentions: { users: Set<number>; groups: Set<Group>; channel: boolean; topic: boolean };
  uploads: Set<Upload>;
}

export function renderMarkdown(org: Org, content: string, sender?: User): Rendering {
  void [org, sender];
  const mentions = {
    users: new Set<number>(),
    groups: new Set<Group>(),
    channel: false,
    topic: false,
  };
  return { html: `<p>${escapeHtml(content)}</p>`, mentions, uploads: new Set() };
}
