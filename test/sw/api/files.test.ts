import { expect, test } from "vitest";
import { getTemporaryPath } from "../../../sw/api/files.ts";
import { systemClock } from "../../../sw/model/clock.ts";

function answering(url: string) {
  const fetch = async () => Response.json({ result: "success", url });
  const connection = { server: "https://chat.example.com", clock: systemClock, fetch };
  return getTemporaryPath(connection, "/user_uploads/2/ab/key/notes.txt");
}

test("a temporary path on the server is given", async () => {
  const path = "/user_uploads/temporary/token/notes.txt";
  expect(await answering(path)).toBe(path);
});

test.each([
  "javascript:alert(1)",
  "//other.example/a",
  "/\\other.example",
  "https://other.example",
])("%s is refused, since a window would open it", (url) =>
  expect(answering(url)).rejects.toThrow('unexpected "url"'),
);
