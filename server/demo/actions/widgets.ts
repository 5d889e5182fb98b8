import type { Message, Org, Submessage, User } from "../org/types.ts";

export function addSubmessage(org: Org, message: Message, sender: User, content: string) {
  const submessage: Submessage = {
    id: ++org.lastIds.submessage,
    message_id: message.id,
    sender_id: sender.id,
    msg_type: "widget",
    content,
  };
  message.submessages.push(submessage);
  return submessage;
}

/** Turns a message that starts with /poll or /todo into a widget. */
export function attachWidget(org: Org, message: Message): void {
  const match = /^\/(poll|todo)(?=\s|$)/.exec(message.content);
  if (!match) return;
  const [title = "", ...lines] = message.content.slice(match[0].length).split("\n");
  const items = lines.map((line) => line.replace(/^\s*[-*]?/, "").trim()).filter(Boolean);
  const extra_data =
    match[1] === "poll"
      ? { question: title.trim(), options: items }
      : { task_list_title: title.trim(), tasks: items.map(parseTask) };
  addSubmessage(org, message, message.sender, pythonJson({ widget_type: match[1], extra_data }));
}

/** JSON with a space after each comma and colon, as the server writes it. */
function pythonJson(value: object): string {
  return JSON.stringify(value, null, 1).replace(/,\n */g, ", ").replace(/\n */g, "");
}

function parseTask(line: string) {
  const [task = "", ...description] = line.split(": ");
  return { task: task.trim(), desc: description.join(": ").trim() };
}
