import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { gravatarUrl } from "../../../app/people/gravatar.ts";

test.each(["Ada@Example.com", "zoë@example.com"])(
  "%s is hashed in lower case, as UTF-8",
  (email) => {
    const hash = createHash("md5").update(email.toLowerCase()).digest("hex");
    expect(gravatarUrl(email)).toBe(`https://secure.gravatar.com/avatar/${hash}?d=identicon`);
  },
);
