import type { Message } from "./message.ts";

/** A quotation as Zulip's own apps write it: a silent mention, a link, and a fenced block. */
export function quoteMarkdown(
  { senderId, senderName }: Pick<Message, "senderId" | "senderName">,
  link: string,
  markdown: string,
): string {
  // A fence inside the text would end a quotation whose own fence is no longer.
  const longest = (markdown.match(/`+/g) ?? []).reduce(
    (most, run) => Math.max(most, run.length),
    2,
  );
  const fence = "`".repeat(longest + 1);
  // The id alone names the person, where the name would end the mention early.
  const name = /[*\n]/.test(senderName) ? "" : senderName;
  return `@_**${name}|${senderId}** [said](${link}):\n${fence}quote\n${markdown}\n${fence}\n`;
}
