import { shownTopic } from "../org/topics.ts";
import type { Message } from "../org/types.ts";

/** Each version of a message, oldest first, found by undoing its edits one by one. */
export function wireHistory(message: Message, allowEmptyTopic: boolean): object[] {
  let { content, html, topic } = message;
  const shown = (name: string) => (message.channel ? shownTopic(name, allowEmptyTopic) : "");
  const state = () => ({ content, rendered_content: html, topic: shown(topic) });
  const versions = message.edits.map((edit) => {
    const { prev_content, prev_rendered_content, prev_topic } = edit;
    const version = {
      ...edit,
      ...state(),
      prev_topic: prev_topic === undefined ? undefined : shown(prev_topic),
      content_html_diff: prev_rendered_content && htmlDiff(prev_rendered_content, html),
    };
    content = prev_content ?? content;
    html = prev_rendered_content ?? html;
    topic = prev_topic ?? topic;
    return version;
  });
  const original = { ...state(), timestamp: message.timestamp, user_id: message.sender.id };
  return [original, ...versions.reverse()];
}

/** Marks the words that changed in a plain paragraph, and every paragraph of anything richer. */
function htmlDiff(before: string, after: string): string {
  const mark = (change: string, html: string) =>
    html && `<span class="highlight_text_${change}">${html}</span>`;
  const [old, fresh] = [before, after].map((html) =>
    /^<p>([^<]*)<\/p>$/.exec(html)?.[1]?.split(" "),
  );
  const markAll = (change: string, html: string) =>
    html.replace(/(?<=<p>).*?(?=<\/p>)/gs, (paragraph) => mark(change, paragraph));
  if (!old || !fresh?.some((word) => old.includes(word))) {
    return `<div>${markAll("inserted", after)} ${markAll("deleted", before)}</div>`;
  }

  const head: string[] = [];
  const tail: string[] = [];
  while (old.length > 0 && old[0] === fresh[0]) {
    head.push(...old.splice(0, 1));
    fresh.shift();
  }
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) {
    tail.unshift(...old.splice(-1));
    fresh.pop();
  }
  const parts = [
    ...head,
    mark("inserted", fresh.join(" ")),
    mark("deleted", old.join(" ")),
    ...tail,
  ];
  return `<div><p>${parts.filter(Boolean).join(" ")}</p></div>`;
}
