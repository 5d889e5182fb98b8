import { expect, test } from "vitest";
import { fieldValue, mailtoUrl } from "../../../app/people/profile-fields.ts";

const CHOICES = '{"0": {"text": "Vim", "order": "1"}}';
const CUSTOM = '{"subtype": "custom", "url_pattern": "https://example.com/u/%(username)s"}';
const text = (value) => ({ kind: "text", text: value });
const link = (value, url) => ({ kind: "link", text: value, url });
const day = new Date(1990, 0, 1).toLocaleDateString(undefined, { dateStyle: "long" });

test.each([
  [1, "", "", undefined],
  [8, "", "she/her", text("she/her")],
  [99, "", "new", text("new")],
  [3, CHOICES, "0", text("Vim")],
  [3, CHOICES, "constructor", undefined],
  [4, "", "1990-01-01", text(day)],
  [4, "", "soon", text("soon")],
  [5, "", "https://example.com", link("https://example.com", "https://example.com")],
  [5, "", "javascript:alert(1)", text("javascript:alert(1)")],
  [6, "", "[8, 9]", { kind: "people", userIds: [8, 9] }],
  [6, "", "{", undefined],
  [7, '{"subtype": "github"}', "ada", link("ada", "https://github.com/ada")],
  [7, CUSTOM, "a/$&", link("a/$&", "https://example.com/u/a%2F%24%26")],
  [7, '{"subtype": "newer"}', "ada", text("ada")],
])("a field of type %i (%s) shows %j", (type, field_data, value, shown) => {
  expect(fieldValue({ type, field_data }, { value })).toEqual(shown);
});

test("text shows as the server rendered it", () => {
  const value = { value: "*a*", rendered_value: "<p><em>a</em></p>" };
  expect(fieldValue({ type: 2, field_data: "" }, value)).toEqual({
    kind: "html",
    html: value.rendered_value,
  });
});

test.each([
  ["ada@example.com", "mailto:ada@example.com"],
  ["a?bcc=eve&x=@example.com", "mailto:a%3Fbcc%3Deve%26x%3D@example.com"],
  ["\ud800@example.com", "mailto:%EF%BF%BD@example.com"],
])("the address %j adds nothing to a mail link", (email, url) => {
  expect(mailtoUrl(email)).toBe(url);
});
