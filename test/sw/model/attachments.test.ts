import fc from "fast-check";
import { expect, test } from "vitest";
import {
  attachedFileIds,
  attachmentLink,
  MIB,
  tooLargeReason,
  withoutAttachment,
  withUploadUrls,
} from "../../../sw/model/attachments.ts";
import { anyText, SEEDED } from "../../support/arbitraries.ts";

test("no file name breaks its link, or keeps it from being removed", () => {
  const names = fc.oneof(
    anyText,
    fc.constantFrom("a](http://x) [b", "`x`", "(bulb-upload:other)", "\u202egpj.exe"),
  );
  fc.assert(
    fc.property(names, (name) => {
      const link = attachmentLink(name, "f1");
      expect(link).toMatch(/^\[[^[\]\n`\\\u202e]+]\(bulb-upload:f1\)$/);
      expect(attachedFileIds(link)).toEqual(["f1"]);
      expect(withoutAttachment(`a\n${link}\nb ${link}.`, "f1")).toBe("a\nb .");
    }),
    SEEDED,
  );
});

test("an address cannot end its link early", () => {
  const urls = new Map([["f1", "/user_uploads/a (1).txt"]]);
  expect(withUploadUrls("[a](bulb-upload:f1) [b](bulb-upload:f2)", urls)).toBe(
    "[a](/user_uploads/a%20%281%29.txt) [b](bulb-upload:f2)",
  );
});

test("a refusal names the limit only when the file is over it", () => {
  expect(tooLargeReason("a", 25 * MIB + 1, 25)).toContain("25.1 MiB, and the limit is 25 MiB");
  expect(tooLargeReason("a", 26 * MIB, 100)).toContain("the server’s limit is lower");
});
