import fc from "fast-check";
import { expect, test } from "vitest";
import { isUpload, mediaPath, picturePaths } from "../../../sw/model/media-path.ts";

test.each([
  [
    "/user_uploads/2/ab/key/résumé 灯.txt",
    "/user_uploads/2/ab/key/r%C3%A9sum%C3%A9%20%E7%81%AF.txt",
  ],
  ["/user_uploads/2/ab/key/wait...png?x=1#y", "/user_uploads/2/ab/key/wait...png"],
  ["/user_avatars/2/a.png?version=3", "/user_avatars/2/a.png?version=3"],
  ["/thumbnail?url=user_uploads%2F2%2Fa.png&size=thumbnail", "/user_uploads/2/a.png"],
  ["/user_uploads/../avatar/10", "/avatar/10"],
  ["/user_uploads/%2E%2e/avatar/10", "/avatar/10"],
  ["/user_uploads\\..\\avatar/10", "/avatar/10"],
])("%s is fetched as %s", (address, path) => {
  expect(mediaPath(address)).toBe(path);
});

test.each([
  "/api/v1/users/me",
  "/user_uploads/../api/v1/users/me",
  "/user_uploads/..%2Favatar/10",
  "/user_uploads/..%5cavatar/10",
  "/user_uploads/%252e%252e/avatar/10",
  "/user_uploads/..;/avatar/10",
  "//other.example/user_uploads/a.png",
  "/\\other.example/user_uploads/a.png",
  "@other.example/user_uploads/a.png",
  "/thumbnail?url=https://other.example/user_uploads/a.png",
  "/user_uploads/",
  "",
])("%j is no media path", (address) => {
  expect(mediaPath(address)).toBeUndefined();
});

test("a path that may carry the key stays among the uploads, however often it is decoded", () => {
  const piece = fc.constantFrom(
    ..."/ / \\ . .. %2e %2E %2f %5c %25 2e 2f avatar 10 ? # \t".split(" "),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 10, size: "max" }), (pieces) => {
      let path = mediaPath(`/user_uploads/${pieces.join("")}`);
      if (path === undefined || !isUpload(path)) return;
      expect(path).not.toMatch(/[?#]/);
      for (let round = 0; round < 3; round++) {
        expect(new URL(path, "https://chat.example.com").href).toMatch(
          /^https:\/\/chat.example.com\/user_uploads\//,
        );
        path = unescape(path);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("the pictures of a message are those on its own server", () => {
  const html = `<img data-original-src="/user_uploads/1/big.png" src="/user_uploads/thumbnail/1/big.png/840x560.webp">
    <img alt=":x:" class="emoji" src="/user_avatars/2/emoji/x.png?a=1&amp;b=2">
    <img src="user_uploads/1/b.png"><img src="https://other.example/user_uploads/c.png">`;
  expect(picturePaths(html)).toEqual([
    "/user_uploads/thumbnail/1/big.png/840x560.webp",
    "/user_avatars/2/emoji/x.png?a=1&b=2",
    "/user_uploads/1/b.png",
  ]);
});
