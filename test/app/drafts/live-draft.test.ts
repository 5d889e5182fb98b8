import fc from "fast-check";
import { expect, test } from "vitest";
import { LiveDraft } from "../../../app/drafts/live-draft.ts";
import { keyFromNarrow, topicNarrow } from "../../../sw/model/narrow.ts";
import { Database } from "../../../sw/store/database.ts";
import { moveDraft, saveDraft } from "../../../sw/store/drafts.ts";
import { accountMigrations } from "../../../sw/store/migrations.ts";
import { SEEDED } from "../../support/arbitraries.ts";
import { resetStorage, settle } from "../../support/fake-storage.ts";

const [OLD, NEW] = [topicNarrow(7, "old"), topicNarrow(7, "new")];

function setUp() {
  resetStorage();
  const db = new Database({ name: "drafts", migrations: accountMigrations });
  const store = {
    drafts: new Map(),
    writes: 0,
    isBroken: false,
    write(work) {
      store.writes++;
      return store.isBroken ? Promise.reject(new Error("No room.")) : db.writeOwned(work);
    },
  };
  const draft = new LiveDraft(store, OLD);
  const stored = () => db.read((tx) => tx.list("drafts"));
  return {
    db,
    store,
    draft,
    type: (key) => draft.edit({ content: draft.content.value + key }),
    saveElsewhere: (narrow, content) =>
      db.writeOwned((tx) => saveDraft(tx, { narrow, topic: "", content, savedAt: 1 })),
    mirror: async () =>
      draft.notice(new Map((await stored()).map((each) => [keyFromNarrow(each.narrow), each]))),
    texts: async () => (await stored()).map(({ narrow, content }) => [narrow.topic, content]),
  };
}

test("keys pressed during a write share the next one", async () => {
  const { store, draft, type, texts } = setUp();
  const writes = [..."abcdef"].map(type);
  expect(draft.isSaved.value).toBe(false);
  await Promise.all(writes);
  expect([store.writes, draft.isSaved.value, await texts()]).toEqual([
    2,
    true,
    [["old", "abcdef"]],
  ]);
});

test("another tab's text that was not yet heard of is kept, also by a send", async () => {
  const { draft, type, saveElsewhere, texts } = setUp();
  await type("mine");
  await saveElsewhere(OLD, "theirs");
  await type("!");
  expect(draft.content.value).toBe("theirs\n\nmine!");
  await saveElsewhere(OLD, "later");
  await draft.handOver(async () => {});
  expect(await texts()).toEqual([["old", "later"]]);
});

test("a failed send brings its text back, ahead of what was typed since", async () => {
  const { store, draft, type, texts } = setUp();
  await type("first");
  store.isBroken = true;
  const sending = draft.handOver(async () => {});
  await type("second");
  expect([await sending, draft.failure.value, draft.isSaved.value]).toEqual([
    false,
    "No room.",
    false,
  ]);
  store.isBroken = false;
  await draft.edit({});
  expect(await texts()).toEqual([["old", "first\nsecond"]]);
});

test("wherever keys fall around a move, each is kept once, under the new topic", async () => {
  const gap = fc.array(fc.constantFrom("key", "key", "settle", "mirror"), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(gap, gap, gap),
      fc.constantFrom("", "THEIRS"),
      async ([before, between, after], other) => {
        const { db, draft, type, saveElsewhere, mirror, texts } = setUp();
        await saveElsewhere(NEW, other);
        let typed = "";
        for (const step of [...before, "move", ...between, "notice", ...after, "key", "settle"]) {
          if (step === "key") {
            const key = String.fromCharCode(97 + typed.length);
            typed += key;
            void type(key);
          } else if (step === "move") void db.writeOwned((tx) => moveDraft(tx, OLD, NEW));
          else if (step === "notice") draft.follow(OLD, NEW);
          else await (step === "mirror" ? mirror() : settle());
        }
        // A box that was still empty shows the other draft first, and the keys then simply add to it.
        expect(draft.content.value).toMatch(new RegExp(`^${other}(\n\n)?${typed}$`));
        expect(await texts()).toEqual([["new", draft.content.value]]);
      },
    ),
    SEEDED,
  );
});
