// Custom profile fields. https://zulip.com/api/get-custom-profile-fields
import type { ProfileField } from "../../sw/api/realm.ts";
import { wellFormed } from "../../sw/model/text.ts";

export type FieldValue =
  | { kind: "text"; text: string }
  | { kind: "html"; html: string }
  | { kind: "link"; text: string; url: string }
  | { kind: "people"; userIds: number[] };

/** The other types, short text, long text and pronouns, need no reading of their own. */
const TYPE = { choice: 3, date: 4, link: 5, people: 6, account: 7 } as const;

/** The external accounts that a field can name without giving a pattern. */
const ACCOUNT_PATTERNS = new Map([
  ["github", "https://github.com/%(username)s"],
  ["twitter", "https://twitter.com/%(username)s"],
]);

/** How to show someone's entry for a field. `undefined` if there is nothing to show. */
export function fieldValue(
  field: Pick<ProfileField, "type" | "field_data">,
  { value, rendered_value }: { value?: string; rendered_value?: string } = {},
): FieldValue | undefined {
  if (!value) return undefined;
  const settings = parse(field.field_data);
  switch (field.type) {
    case TYPE.choice: {
      const text = member(member(settings, value), "text");
      return typeof text === "string" ? { kind: "text", text } : undefined;
    }
    case TYPE.date: {
      // A day on the calendar, which must not shift with the reader's zone.
      const date = new Date(value);
      const options = { dateStyle: "long", timeZone: "UTC" } as const;
      const isValid = !Number.isNaN(date.getTime());
      return { kind: "text", text: isValid ? date.toLocaleDateString(undefined, options) : value };
    }
    case TYPE.link:
      return linkOrText(value, value);
    case TYPE.people: {
      const listed = parse(value);
      const userIds = Array.isArray(listed) ? listed.filter((id) => typeof id === "number") : [];
      return userIds.length > 0 ? { kind: "people", userIds } : undefined;
    }
    case TYPE.account: {
      const pattern =
        ACCOUNT_PATTERNS.get(String(member(settings, "subtype"))) ??
        member(settings, "url_pattern");
      const name = encodeURIComponent(wellFormed(value));
      return linkOrText(value, String(pattern).replace("%(username)s", name));
    }
    default:
      return rendered_value
        ? { kind: "html", html: rendered_value }
        : { kind: "text", text: value };
  }
}

/** An address may hold "?" and "&", which would add recipients or text to the mail. */
export function mailtoUrl(email: string): string {
  return `mailto:${encodeURIComponent(wellFormed(email)).replaceAll("%40", "@")}`;
}

function linkOrText(text: string, url: string): FieldValue {
  return /^https?:\/\//i.test(url) ? { kind: "link", text, url } : { kind: "text", text };
}

function member(object: unknown, name: string): unknown {
  return typeof object === "object" && object !== null
    ? new Map(Object.entries(object)).get(name)
    : undefined;
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
