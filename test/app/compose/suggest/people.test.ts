import fc from "fast-check";
import { expect, test } from "vitest";
import { indexPeople, searchPeople } from "../../../../app/compose/suggest/people.ts";
import { rankMatches } from "../../../../sw/model/matching.ts";

const text = fc.string({ unit: fc.constantFrom("a", "B", "é", "ß", " "), maxLength: 6 });

test("what was typed before changes no result", () => {
  const property = fc.property(fc.array(text), fc.array(text), (names, typings) => {
    const index = indexPeople(
      names.map((full_name, user_id) => ({ user_id, full_name, is_active: true })),
    );
    for (const typing of typings) {
      for (let length = 0; length <= typing.length; length++) {
        const typed = typing.slice(0, length);
        const ranked = rankMatches(index.active, typed, { folded: ({ folded }) => folded });
        expect(searchPeople(index, typed, new Map(), 50)).toEqual(ranked.map(({ user }) => user));
      }
    }
  });
  fc.assert(property, { seed: 1 });
});
