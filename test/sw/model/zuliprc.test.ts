import { expect, test } from "vitest";
import { MAX_ZULIPRC_BYTES, parseZuliprc } from "../../../sw/model/zuliprc.ts";

const KEY = "abcdefghijklmnopqrstuvwxyzABCDEF";
const LOGIN = { email: "zoë@example.com", apiKey: KEY, server: "https://chat.example.com" };
const FILE = `[api]\nemail=${LOGIN.email}\nkey=${KEY}\nsite=${LOGIN.server}\n`;

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["as Zulip writes it", FILE],
  ["with a byte-order mark", `\uFEFF${FILE}`],
  ["in UTF-16 LE", utf16(`\uFEFF${FILE}`)],
  ["in UTF-16 BE", utf16(`\uFEFF${FILE}`).swap16()],
  ["in UTF-16 LE with no mark", utf16(FILE)],
  ["in UTF-16 BE with no mark", utf16(FILE).swap16()],
  ["with CRLF", FILE.replaceAll("\n", "\r\n")],
  ["with CR", FILE.replaceAll("\n", "\r")],
  ["with spaces", FILE.replaceAll("=", " =\u00A0").replaceAll("\n", " \n\n\t")],
  ["with colons", FILE.replaceAll("=", ": ")],
  ["in capitals", FILE.replace(/^\[?\w+/gm, (name) => name.toUpperCase())],
  ["with quotes", FILE.replace(/=(.*)/g, '="$1"')],
  ["with comments", `# key=old\n; mine\n${FILE.replaceAll("\n", "  # note\n")}`],
  ["with no heading", FILE.replace("[api]\n", "")],
  ["with other sections", `${FILE}insecure=false\n[zterm]\nkey=other\n`],
  ["with a bare site", FILE.replace("https://", "")],
  ["with a site that ends in /api", FILE.replace(LOGIN.server, `${LOGIN.server}/api/`)],
])("a file %s is read", (_, content) => {
  expect(parseZuliprc(Buffer.from(content))).toEqual(LOGIN);
});

test.each([
  ["", "not a zuliprc file"],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff]), "not a zuliprc file"],
  [FILE.replace(KEY, ""), "has no key"],
  [`[api]\nkey=${KEY}`, "has no email and no site"],
  [`${FILE}key=another`, "gives its key twice"],
  [FILE.replace("https:", "http:"), "not encrypted"],
  [FILE.replace("chat.", "my chat."), "not a web address"],
  [Buffer.from(FILE, "latin1"), "Save the file as UTF-8"],
  [FILE.padEnd(MAX_ZULIPRC_BYTES + 1), "over 64 KiB"],
])("bad file %# is refused with its cause, and without its key", (content, cause) => {
  const parse = () => parseZuliprc(Buffer.from(content));
  expect(parse).toThrow(cause);
  expect(parse).not.toThrow(KEY);
});
