import { expect, test } from "vitest";
import { fileName, resolveLink, resolveMedia } from "../../../app/content/links.ts";

const origins = ["https://chat.example.com", "https://alias.example.com"];
const host = { origins, mediaUrl: (url) => `media:${url}` };

test.each([
  ["/#narrow/channel/7-design", "view", "#narrow/channel/7-design"],
  ["#narrow/dm/9,10-dm", "view", "#narrow/dm/9,10-dm"],
  ["HTTPS://CHAT.example.com:443#narrow/stream/7/near/2", "view", "#narrow/stream/7/near/2"],
  ["https://alias.example.com/#inbox", "view", "#inbox"],
  ["/user_uploads/2/a.png", "upload", "https://chat.example.com/user_uploads/2/a.png"],
  ["user_uploads/2/a.png", "upload", "https://chat.example.com/user_uploads/2/a.png"],
  ["//alias.example.com/user_uploads/a", "upload", "https://chat.example.com/user_uploads/a"],
  ["/user_uploads/../api/v1/users", "outside", "https://chat.example.com/api/v1/users"],
  ["#settings/profile", "outside", "https://chat.example.com/#settings/profile"],
  ["//other.example/#narrow/is/dm", "outside", "https://other.example/#narrow/is/dm"],
  ["//other.example/user_uploads/a", "outside", "https://other.example/user_uploads/a"],
  ["mailto:ada@example.com", "outside", "mailto:ada@example.com"],
])("%s is a link of kind %s", (href, kind, expected) => {
  expect(resolveLink(href, origins)).toEqual({ kind, href: expected });
});

test.each([
  " JaVa\nScript:alert(1)",
  "data:text/html,x",
  "blob:https://chat.example.com/1",
  "file:///a",
  "https://",
  "",
  null,
])("%j is not followed", (href) => {
  expect(resolveLink(href, origins)).toBeUndefined();
});

test.each([
  ["user_uploads/a.png", "media:https://chat.example.com/user_uploads/a.png"],
  ["/thumbnail?url=a", "media:https://chat.example.com/thumbnail?url=a"],
  ["https://storage.example/user_uploads/a.png", "https://storage.example/user_uploads/a.png"],
  ["/user_uploads/%2e%2e/api/v1/users/me", undefined],
  ["http://other.example/a.png", undefined],
  ["data:image/png,x", undefined],
])("only the server's media paths get credentials: %s", (src, expected) => {
  expect(resolveMedia(src, host)).toBe(expected);
});

test("a file's name is decoded when it can be", () => {
  expect(fileName("https://a.example/x/%E7%81%AF%20b.pdf?c")).toBe("灯 b.pdf");
  expect(fileName("https://a.example/x/50%.pdf")).toBe("50%.pdf");
});
