import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNarrowLink } from "../../../sw/model/links.ts";
import { directNarrow, keyFromNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import {
  CHUNK_ROWS,
  chunksFromRows,
  rowFromMessage,
  rowsOfChunk,
  searchableText,
} from "../../../sw/model/search-chunks.ts";
import { filterFromQuery } from "../../../sw/model/search-filter.ts";
import { queryFromLink } from "../../../sw/model/search-links.ts";
import { QueryError } from "../../../sw/model/search-names.ts";
import { formatFilter, parseQuery } from "../../../sw/model/search-query.ts";
import { suggest } from "../../../sw/model/search-suggestions.ts";
import { matchSpans } from "../../../sw/model/search-words.ts";

const SEED = { seed: 1 };
const people = [
  [9, "Ada Quill"],
  [10, "Ben Okafor"],
  [11, "Zoë Varga"],
  [12, "Kit Lee"],
  [13, "Kit Lee"],
  [14, "Gray, Mo"],
].map(([user_id, full_name]) => ({ user_id, full_name, email: `u${user_id}@example.com` }));
const channels = new Map([
  [7, { stream_id: 7, name: "design", isSubscribed: true, is_muted: false, invite_only: false }],
  [12, { stream_id: 12, name: "book club", isSubscribed: true, is_muted: true, invite_only: true }],
]);
const wicks = topicNarrow(7, "Wick length");
const context = {
  featureLevel: 498,
  selfId: 9,
  channels,
  people: () => people,
  topics: [wicks, topicNarrow(12, "Winter reading")],
  muting: { channels, visibilities: new Map([[keyFromNarrow(wicks), 3]]), mutedUserIds: new Set() },
  starredIds: new Set([2]),
  unreads: new Map([["", { ids: [3, 4] }]]),
};

const rows = [
  [wicks, 10, "The <strong>pa</strong>per lantern &amp; the Café"],
  [wicks, 9, 'A lantern of\npaper, <a href="/user_uploads/1/a.pdf">plans</a>'],
  [
    topicNarrow(12, "✔ Done"),
    11,
    "明日は東京タワーで会いましょう。Bulb版",
    { mention: "personal" },
  ],
  [directNarrow([10], 9), 10, "Straße, C++ at 10:30, papers", { reactions: [{}] }],
  [directNarrow([10, 11], 9), 11, '</p><div class="spoiler-content"><p>butler</p></div><p>'],
  [topicNarrow(7, ""), 14, '<img class="inline-image" src="/user_uploads/1/a.png">'],
].map(([conversation, senderId, html, rest], index) =>
  rowFromMessage({
    id: index + 1,
    conversation,
    senderId,
    html: `<p>${html}</p>`,
    reactions: [],
    ...rest,
  }),
);

const filterOf = (query) => filterFromQuery(query, context);

test("a server is asked only for what its version knows", () => {
  const at = (featureLevel, query) => filterFromQuery(query, { ...context, featureLevel });
  expect(at(366, "is:muted").terms).toMatchObject([{ operand: "muted" }]);
  expect(at(365, "is:muted").terms).toEqual([]);
  expect(rows.filter(at(365, "-is:muted").admits)).toEqual(
    rows.filter(at(366, "-is:muted").matches),
  );
  expect(at(446, "mentions:me").terms).toMatchObject([{ operator: "mentions" }]);
  expect(() => at(445, "mentions:me")).toThrow("needs Zulip 12");
});

describe("a query", () => {
  test.each([
    ["paper lantern", [1, 2]],
    ["LANT", [1, 2]],
    ["tern", []],
    ["strong", []],
    ['"paper lantern"', [1]],
    ["“of paper”", [2]],
    ['"paper"', [1, 2]],
    ['"paper lan', [1]],
    ["pap -lantern", [4]],
    ['lantern -"paper lantern"', [2]],
    ["lantern -", [1, 2]],
    ["cafe &", [1]],
    ["CAFE\u0301", [1]],
    ["strasse c++ 10:30", [4]],
    ["東京　ﾀﾜｰ", [3]],
    ["bulb", [3]],
    ["butler", [5]],
    ["wick", [1, 2]],
    ["channel:design", [1, 2, 6]],
    ["Channel: #DESIGN paper", [1, 2]],
    ['channel:"book club"', [3]],
    ["stream:book+club", [3]],
    ["-channel:design", [3, 4, 5]],
    ["channels:public", [1, 2, 6]],
    ['topic:"wick length"', [1, 2]],
    ["subject:wick+length", [1, 2]],
    ["topic:wick", []],
    ['topic:""', [6]],
    ["sender:me", [2]],
    ["from:zoe", [3, 5]],
    ["sender:U10@example.com", [1, 4]],
    ['sender:"Gray, Mo"', [6]],
    ["dm:ben", [4]],
    ["pm-with:ben,me,zoë", [5]],
    ["dm-including:ben", [4, 5]],
    ["is:private", [4, 5]],
    ["is:starred", [2]],
    ["is:unread -is:dm", [3]],
    ["is:mentioned", [3]],
    ["is:resolved", [3]],
    ["is:followed", [1, 2]],
    ["is:muted", [3]],
    ["has:links", [2]],
    ["has:attachment", [2, 6]],
    ["has:image", [6]],
    ["has:reaction", [4]],
    ["id:4", [4]],
  ])("%s finds %j", (query, ids) => {
    expect(rows.filter(filterOf(query).matches).map(({ id }) => id)).toEqual(ids);
  });

  test.each([
    ["is:purple", "“is:purple” is not a filter. After “is:” comes unread, starred"],
    ["has:constructor", "“has:constructor” is not a filter"],
    ["channel:nowhere", "There is no channel named “nowhere”."],
    ["sender:nobody", "There is nobody named “nobody”."],
    ["sender:kit", "More than one person matches “kit”."],
    ["channel:design dm:ben", "A direct message has no channel"],
  ])("%s is refused", (query, reason) => {
    expect(() => filterOf(query)).toThrow(reason);
  });

  test("goes to the server with ids, and with its words in one term", () => {
    expect(filterOf('stream:design -from:ben wick "long one" -short').terms).toEqual([
      { operator: "channel", operand: 7, negated: false },
      { operator: "sender", operand: 10, negated: true },
      { operator: "search", operand: 'wick "long one"' },
    ]);
  });

  test("that is unfinished asks for nothing, and one for alert words needs the server", () => {
    for (const query of ["", "  ", "channel:", '"', "-"]) expect(filterOf(query)).toBeUndefined();
    expect(filterOf("is:alerted").matches).toBeUndefined();
  });

  test("notes a word that only looks like a filter", () => {
    expect(filterOf("colour:blue https://example.org 10:30").strays).toEqual(["colour:"]);
  });

  test("of any text runs or is refused in words", () => {
    const piece = fc.oneof(
      fc.constantFrom("channel:", "dm:", "is:", "topic:", "-", '"', " ", ",", "|", "(", "\\"),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const text = pieces.join("");
        for (const { caret, text: next } of suggest(text, text.length, context)) {
          expect(caret).toBeLessThanOrEqual(next.length);
        }
        try {
          rows.forEach((row) => filterOf(text)?.matches?.(row));
        } catch (error) {
          expect(error).toBeInstanceOf(QueryError);
        }
      }),
      { ...SEED, numRuns: 500 },
    );
  });
});

test("any operand survives being written as a filter", () => {
  const operand = fc.string({ unit: fc.constantFrom(...'a "-:+灯\\') });
  fc.assert(
    fc.property(operand, fc.boolean(), (operand, negated) => {
      const term = { operator: "topic", operand, negated };
      expect(parseQuery(`${formatFilter(term)} x`)).toMatchObject([term, { operand: "x" }]);
    }),
    SEED,
  );
});

test.each([
  ["channel/12-book-club/search/long.20wick", 'channel:"book club" long wick'],
  ["sender/10-Ben/-has/link", 'sender:"Ben Okafor" -has:link'],
  ["pm-with/11,12-group/search/x", 'dm:"Zoë Varga,Kit Lee|12" x'],
])("the link %s reads as %s", (path, query) => {
  const { terms } = parseNarrowLink(`#narrow/${path}`, { selfId: 9, channelIdByName: () => 0 });
  expect(queryFromLink(terms, context)).toBe(query);
  expect(filterOf(query)).toBeDefined();
});

test.each([
  ["", ["channel:", "topic:", "sender:", "dm:", "is:", "has:"]],
  ["x -se", ["x -sender:"]],
  ["boo", ['channel:"book club" ']],
  ["sender:kit", ['sender:"Kit Lee|12" ', 'sender:"Kit Lee|13" ']],
  ["dm:ben,zo", ['dm:"ben,Zoë Varga" ']],
  ["channel:design topic:wi", ['channel:design topic:"Wick length" ']],
  ["is:st", ["is:starred "]],
  ["lantern ", []],
])("%j is completed as %j", (text, completions) => {
  expect(suggest(text, text.length, context).map((each) => each.text)).toEqual(completions);
});

describe("highlights", () => {
  const marked = (text, query) =>
    matchSpans(text, filterOf(query).needles).map((span) => text.slice(...span));

  test("cover the text as it is spelled", () => {
    expect(marked("😀 Straße, Cafe\u0301 or decaf café", "strasse cafe")).toEqual([
      "Straße",
      "Cafe\u0301",
      "café",
    ]);
    expect(marked("a long\n  wick", '"long wick"')).toEqual(["long\n  wick"]);
    expect(marked("東京ｶﾞｲﾄﾞです", "ガイド")).toEqual(["ｶﾞｲﾄﾞ"]);
  });

  test("find every word of a text", () => {
    const word = fc.string({ unit: fc.constantFrom(..."aÉßİΣ灯がﬁ한1😀"), minLength: 1 });
    fc.assert(
      fc.property(fc.array(word, { minLength: 1 }), (words) => {
        for (const each of words) {
          expect(marked(words.join(" "), each).map(searchableText)).toContain(searchableText(each));
        }
      }),
      SEED,
    );
  });
});

test("chunks give back their rows, in order and within their bounds", () => {
  fc.assert(
    fc.property(fc.nat(3 * CHUNK_ROWS), (count) => {
      const many = Array.from({ length: count }, (_, i) => ({
        ...rows[i % rows.length],
        id: i + 5,
      }));
      const chunks = chunksFromRows(2, many.toReversed());
      expect(chunks.flatMap(rowsOfChunk)).toEqual(many);
      expect(chunks).toHaveLength(Math.ceil(count / CHUNK_ROWS));
      expect(chunks.map(({ from }) => from)).toEqual(chunks.map(({ ids }, i) => (i ? ids[0] : 2)));
    }),
    { ...SEED, numRuns: 15 },
  );
});
