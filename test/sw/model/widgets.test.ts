import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { foldWidget } from "../../../sw/model/widgets.ts";

const [ADA, BEN, CLEO] = [9, 10, 11];

/** Ben's widget, as Ada sees it. Each entry is its sender and its content. */
function fold(start, ...log) {
  const submessages = [[BEN, start], ...log].map(([sender_id, entry], index) => ({
    id: index + 1,
    sender_id,
    content: typeof entry === "string" ? entry : JSON.stringify(entry),
  }));
  return foldWidget({ senderId: BEN, submessages }, ADA);
}

const POLL = {
  widget_type: "poll",
  extra_data: { question: "Which paper?", options: ["Rice", "Rice", "Mulberry"] },
};
const LIST = {
  widget_type: "todo",
  extra_data: { task_list_title: "Fair", tasks: [{ task: "Cut", desc: "forty" }] },
};
const vote = (key, amount = 1) => ({ type: "vote", key, vote: amount });
const option = (idx, text) => ({ type: "new_option", idx, option: text });
const task = (key, text) => ({ type: "new_task", key, task: text, desc: "", completed: false });
const strike = (key) => ({ type: "strike", key });
const tally = ({ options }) =>
  [...options].map(([key, { text, voterIds }]) => [key, text, ...voterIds]);

describe("a poll", () => {
  test("counts each voter once, and keeps the keys of options after a repeated one", () => {
    const poll = fold(
      POLL,
      [ADA, vote("canned,0")],
      [ADA, vote("canned,0")],
      [CLEO, option(1, "Silk")],
      [ADA, vote("11,1")],
      [CLEO, vote("canned,2")],
      [CLEO, vote("canned,2", -1)],
    );
    expect(tally(poll)).toEqual([
      ["canned,0", "Rice", ADA],
      ["canned,2", "Mulberry"],
      ["11,1", "Silk", ADA],
    ]);
  });

  test("takes a new question from its author alone", () => {
    const ask = (question) => ({ type: "question", question });
    expect(fold(POLL, [BEN, ask("Which?")], [ADA, ask("Mine?")]).title).toBe("Which?");
  });

  test.each(
    [
      vote("canned,9"),
      vote("canned,0", 2),
      vote("__proto__"),
      { type: "vote" },
      option(1001, "Far"),
      option(-1, "Below"),
      option("1", "Text"),
      option(1, 5),
      option(1, "Rice"),
      strike("canned,0"),
      "not JSON",
      "null",
      "[]",
    ].map((entry) => [entry]),
  )("ignores %j", (entry) => {
    expect(fold(POLL, [CLEO, entry])).toEqual(fold(POLL));
  });

  test("numbers the user's next option after all of their own", () => {
    expect(fold(POLL, [ADA, option(4, "Silk")], [CLEO, option(9, "Wool")]).nextIndex).toBe(5);
  });

  test("takes any text as an option", () => {
    const poll = fold(POLL, [ADA, option(1, "__proto__")], [ADA, option(2, "constructor")]);
    expect(tally(poll).slice(2)).toEqual([
      ["9,1", "__proto__"],
      ["9,2", "constructor"],
    ]);
  });
});

describe("a to-do list", () => {
  test("adds tasks, and toggles them for anyone", () => {
    const list = fold(
      LIST,
      [ADA, task(2, "Glue")],
      [CLEO, task(2, "Glue")],
      [ADA, strike("0,canned")],
      [CLEO, strike("2,9")],
      [BEN, strike("2,9")],
      [BEN, { type: "new_task_list_title", title: "Friday" }],
      [ADA, { type: "new_task_list_title", title: "Mine" }],
    );
    expect(list).toMatchObject({ title: "Friday", nextIndex: 3 });
    expect([...list.tasks]).toEqual([
      ["0,canned", { text: "Cut", description: "forty", isDone: true }],
      ["2,9", { text: "Glue", description: "", isDone: false }],
    ]);
  });

  test("starts empty when an old server gave it no data", () => {
    expect(fold({ widget_type: "todo", extra_data: null })).toMatchObject({
      title: "",
      tasks: new Map(),
    });
  });
});

test("entries apply in the order of their ids, with unsent ones last", () => {
  const entry = (id, content) => ({ id, sender_id: BEN, content: JSON.stringify(content) });
  const submessages = [
    entry(Infinity, option(1, "Silk")),
    entry(Infinity, vote("10,1")),
    entry(3, vote("canned,0", -1)),
    entry(2, vote("canned,0")),
    entry(1, POLL),
  ];
  const poll = foldWidget({ senderId: BEN, submessages }, BEN);
  expect(tally(poll)).toEqual([
    ["canned,0", "Rice"],
    ["canned,2", "Mulberry"],
    ["10,1", "Silk", BEN],
  ]);
});

test("only its sender can make a message a widget, and only of a known kind", () => {
  const submessages = [{ id: 1, sender_id: CLEO, content: JSON.stringify(POLL) }];
  expect(foldWidget({ senderId: BEN, submessages }, ADA)).toBeUndefined();
  expect(fold({ widget_type: "zform", extra_data: {} })).toBeUndefined();
});

test("whatever the log holds, every item is text and none repeats", () => {
  const value = fc.oneof(
    fc.nat(3),
    fc.constantFrom("a", "b", "", false),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const type = fc.constantFrom("vote", "new_option", "question", "new_task", "strike");
  const names = ["key", "idx", "option", "vote", "question", "task", "desc", "completed"];
  const entry = fc.record({ type, ...Object.fromEntries(names.map((name) => [name, value])) });
  const log = fc.array(fc.tuple(fc.constantFrom(ADA, BEN), entry));
  const property = fc.property(fc.constantFrom(POLL, LIST), log, (start, entries) => {
    const state = fold(start, ...entries);
    const texts = [...(state.options ?? state.tasks).values()].map(({ text }) => text);
    expect([state.title, ...texts].every((text) => typeof text === "string")).toBe(true);
    expect(new Set(texts).size).toBe(texts.length);
  });
  fc.assert(property, { seed: 1 });
});
