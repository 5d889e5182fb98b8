import { expect, test } from "vitest";
import { attachmentLink } from "../../../sw/model/attachments.ts";
import { topicNarrow } from "../../../sw/model/narrow.ts";
import { fileSweep } from "../../../sw/outbox/sweep-files.ts";
import { UNUSED_FILE_KEPT_MS } from "../../../sw/store/files.ts";
import { startEngine } from "../../support/engine.ts";

test("a file goes only once nothing has linked to it for a while", async () => {
  const { device, member } = await startEngine({ extensions: [{ chores: [fileSweep] }] });
  await device.setOnline(false);
  const link = (id) => attachmentLink(id, id);
  const draft = async (content) => {
    await member.saveDraft(topicNarrow(7, "files"), content);
    await device.advance();
  };
  await member.write((tx) => {
    for (const id of ["sent", "undone", "dropped"])
      tx.put("files", id, { id, name: id, addedAt: 0 });
  });
  await member.act({ kind: "upload", fileId: "dropped" });
  await member.send(topicNarrow(7, "files"), link("sent"));

  await draft("");
  device.skew += UNUSED_FILE_KEPT_MS - 1;
  await draft(link("undone"));
  expect(await member.read((tx) => tx.count("files"))).toBe(3);
  device.skew += 1;
  await draft("");
  expect(await member.read((tx) => tx.keys("files"))).toEqual(["sent", "undone"]);
  expect((await member.intents()).map(({ action }) => action.kind)).toEqual(["send"]);
});
