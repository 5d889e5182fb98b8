// Polls and to-do lists. The server keeps only a log of entries, and every client folds it by the
// same rules, so that keys agree. https://zulip.readthedocs.io/en/latest/subsystems/widgets.html
import type { Message } from "./message.ts";

export interface Poll {
  kind: "poll";
  title: string;
  /** By key, in the order in which they were added. */
  options: Map<string, { text: string; voterIds: Set<number> }>;
  /** The number for the next option that the user adds. */
  nextIndex: number;
}

export interface TodoList {
  kind: "todo";
  title: string;
  tasks: Map<string, { text: string; description: string; isDone: boolean }>;
  nextIndex: number;
}

export type WidgetState = Poll | TodoList;

/** What a person can add to the log. */
export type WidgetEntry =
  | { type: "question"; question: string }
  | { type: "new_option"; idx: number; option: string }
  | { type: "vote"; key: string; vote: 1 | -1 }
  | { type: "new_task_list_title"; title: string }
  | { type: "new_task"; key: number; task: string; desc: string; completed: boolean }
  | { type: "strike"; key: string };

/** Clients and the server drop an option or a task with a higher number. */
export const MAX_INDEX = 1000;

/** Stands for the author in the keys of what the message itself listed. */
const CANNED = "canned";

type Fields = Partial<Record<string, unknown>>;

/** `undefined` if the message is no widget, or of a kind that Bulb does not know. */
export function foldWidget(
  { senderId, submessages }: Pick<Message, "senderId" | "submessages">,
  selfId: number,
): WidgetState | undefined {
  // Entries still in the outbox share the id Infinity, and keep their order.
  const [first, ...log] = [...submessages].sort((a, b) => (a.id === b.id ? 0 : a.id - b.id));
  const state = first?.sender_id === senderId ? startWidget(parse(first.content)) : undefined;
  if (!state) return undefined;

  for (const { sender_id: userId, content } of log) {
    const entry = parse(content);
    if (state.kind === "poll") applyToPoll(state, entry, userId, userId === senderId);
    else applyToList(state, entry, userId, userId === senderId);
    // Even a dropped entry uses up its number, as a repeated key would replace an item.
    const index = state.kind === "poll" ? entry.idx : entry.key;
    if (userId === selfId && isIndex(index)) state.nextIndex = Math.max(state.nextIndex, index + 1);
  }
  return state;
}

/** Whether an option or a task has this text already. Every client would drop a second one. */
export function hasItem(state: WidgetState, text: string): boolean {
  const items = state.kind === "poll" ? state.options : state.tasks;
  return [...items.values()].some((item) => item.text === text);
}

function startWidget({ widget_type, extra_data }: Fields): WidgetState | undefined {
  const { question, options, task_list_title, tasks } = fieldsOf(extra_data);
  if (widget_type === "poll") {
    const poll: Poll = { kind: "poll", title: textOf(question), options: new Map(), nextIndex: 1 };
    for (const [idx, option] of itemsOf(options)) addOption(poll, { idx, option }, CANNED);
    return poll;
  }
  if (widget_type !== "todo") return undefined;
  const title = textOf(task_list_title);
  const list: TodoList = { kind: "todo", title, tasks: new Map(), nextIndex: 1 };
  for (const [key, task] of itemsOf(tasks)) {
    addTask(list, { ...fieldsOf(task), key, completed: false }, CANNED);
  }
  return list;
}

function applyToPoll(poll: Poll, entry: Fields, userId: number, isAuthor: boolean): void {
  const { type, question, key, vote } = entry;
  if (type === "new_option") addOption(poll, entry, userId);
  if (type === "question" && isAuthor && typeof question === "string") poll.title = question;
  if (type !== "vote") return;
  const voterIds = poll.options.get(textOf(key))?.voterIds;
  if (vote === 1) voterIds?.add(userId);
  if (vote === -1) voterIds?.delete(userId);
}

function applyToList(list: TodoList, entry: Fields, userId: number, isAuthor: boolean): void {
  const { type, title, key } = entry;
  if (type === "new_task") addTask(list, entry, userId);
  if (type === "new_task_list_title" && isAuthor && typeof title === "string") list.title = title;
  const task = type === "strike" ? list.tasks.get(textOf(key)) : undefined;
  if (task) task.isDone = !task.isDone;
}

function addOption(poll: Poll, { idx, option }: Fields, by: number | typeof CANNED): void {
  if (!isIndex(idx) || typeof option !== "string" || hasItem(poll, option)) return;
  poll.options.set(`${by},${idx}`, { text: option, voterIds: new Set() });
}

function addTask(list: TodoList, entry: Fields, by: number | typeof CANNED): void {
  const { key, task, desc, completed } = entry;
  if (!isIndex(key) || typeof task !== "string" || hasItem(list, task)) return;
  if (typeof desc !== "string" || typeof completed !== "boolean") return;
  // The parts of a task's key come in the opposite order to an option's.
  list.tasks.set(`${key},${by}`, { text: task, description: desc, isDone: completed });
}

function isIndex(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= MAX_INDEX;
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function itemsOf(value: unknown) {
  return (Array.isArray(value) ? (value as unknown[]) : []).entries();
}

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? value : {};
}

function parse(json: string): Fields {
  try {
    return fieldsOf(JSON.parse(json));
  } catch {
    return {};
  }
}
