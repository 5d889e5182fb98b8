import type { ChannelName, Person } from "./team.ts";

interface Extras {
  /** Who reacted, by emoji name. */
  reactions?: Record<string, Person[]>;
  isStarred?: true;
  /** What the message said before it was edited. */
  before?: string;
  /** Votes in a poll, or ticks in a to-do list, by the item's position. */
  choices?: [Person, number][];
}

/** `{{name}}` in the text attaches the file of that name. "bot" is the Notification Bot. */
export type Line = [speaker: Person | "bot", text: string, extras?: Extras];

export type Place = { channel: ChannelName; topic: string } | { people: Person[] };

export type Conversation = Place & {
  /** Minutes since the last line. */
  ago: number;
  /** Minutes between lines. */
  gap?: number;
  /** How many of the last lines the member has not read. */
  unread?: number;
  isFollowed?: true;
  lines: Line[];
};

export const HOURS = 60;
export const DAYS = 24 * HOURS;
