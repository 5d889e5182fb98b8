import { fencedLines } from "../fences.ts";

/** What the text before the caret asks to have completed, from `start` on. */
export type Trigger = { start: number; query: string } & (
  | { kind: "mention"; isSilent: boolean }
  | { kind: "channel" | "emoji" }
  | { kind: "topic"; channelName: string }
);

/** The server reads a mention or a link only after one of these, or at the start of a line. */
const BOUNDARY = String.raw`(?<![^\s'"(,:<[{])`;
const MENTION = new RegExp(String.raw`${BOUNDARY}@(_?)\*{0,2}(?!\s)([^@*]{0,40})$`);
const TOPIC = new RegExp(
  String.raw`${BOUNDARY}#(?:\*\*)?(?!\s)([^#*>]{1,60})(?:\*\* ?)?>([^*]{0,60})$`,
);
const CHANNEL = new RegExp(String.raw`${BOUNDARY}#\*{0,2}(?!\s)([^#*>]{0,60})$`);
/** Two characters at least, so that ":)" and ":D" are left alone. */
const EMOJI = /(?<![^\s([{]):([\p{L}\p{N}+][\p{L}\p{N}_+-]+|-1)$/u;

/** The likeliest readings first: the one that starts nearest the caret. */
export function findTriggers(before: string): Trigger[] {
  const offset = before.lastIndexOf("\n") + 1;
  const line = before.slice(offset);
  if (isInCode(before.slice(0, offset), line)) return [];
  const [mention, topic, channel, emoji] = [MENTION, TOPIC, CHANNEL, EMOJI].map((pattern) => {
    const match = pattern.exec(line);
    return (
      match && { start: offset + match.index, first: match[1] ?? "", query: match.at(-1) ?? "" }
    );
  });
  const triggers: Trigger[] = [];
  if (mention)
    triggers.push({
      kind: "mention",
      start: mention.start,
      query: mention.query,
      isSilent: !!mention.first,
    });
  if (topic)
    triggers.push({
      kind: "topic",
      start: topic.start,
      query: topic.query,
      channelName: topic.first,
    });
  if (channel) triggers.push({ kind: "channel", start: channel.start, query: channel.query });
  if (emoji) triggers.push({ kind: "emoji", start: emoji.start, query: emoji.query });
  return triggers.sort((a, b) => b.start - a.start);
}

function isInCode(earlierLines: string, line: string): boolean {
  const isFenced = fencedLines(earlierLines).at(-1)?.blocks.includes("code");
  return !!isFenced || line.split("`").length % 2 === 0;
}
