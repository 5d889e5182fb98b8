import { sweepFiles } from "../store/files.ts";
import type { Chore } from "../sync/chore.ts";

export const fileSweep: Chore = {
  name: "file sweep",
  isLocal: true,
  isDue: (changes) => !!(changes.drafts ?? changes.intents),
  async run(session) {
    if ((await session.read((tx) => tx.count("files"))) === 0) return;
    await session.write((tx) => sweepFiles(tx, session.env.clock.now()));
  },
};
