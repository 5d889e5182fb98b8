// A file that has no address yet stands in the text as a link to `bulb-upload:ID`.

const PLACEHOLDER = /\(bulb-upload:([\w-]+)\)/g;

/** The target of the Markdown link to an attached file. */
export function placeholderUrl(fileId: string): string {
  return `bulb-upload:${fileId}`;
}

export function attachedFileIds(content: string): string[] {
  return [...content.matchAll(PLACEHOLDER)].map(([, id = ""]) => id);
}

/** Swaps in the addresses of the files that have one. */
export function withUploadUrls(content: string, urls: ReadonlyMap<string, string>): string {
  return content.replace(PLACEHOLDER, (placeholder, id: string) => {
    const url = urls.get(id);
    // Either bracket, or a space, would end the link early.
    const escape = (char: string) => `%${char.charCodeAt(0).toString(16)}`;
    return url === undefined ? placeholder : `(${url.replace(/[() ]/g, escape)})`;
  });
}

/** The Markdown for an attached file. Whatever its name holds, the link stays one link. */
export function attachmentLink(name: string, fileId: string): string {
  const label = name
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, " ")
    .replace(/[`*\\<>$]|(?<=bulb-upload):/g, "_")
    .trim();
  return `[${label || "file"}](${placeholderUrl(fileId)})`;
}

/** The text without its links to a file. A line that held nothing else goes too. */
export function withoutAttachment(content: string, fileId: string): string {
  const link = String.raw`!?(?:\[[^[\]\n]*\])?\(${placeholderUrl(fileId)}\)`;
  return content.replace(new RegExp(`^${link}(?:\n|$)|${link}`, "gm"), "");
}

/** The text with each attached file's link reduced to its label, for showing. */
export function withoutPlaceholders(content: string): string {
  return content.replace(/!?\[([^[\]\n]*)\]\(bulb-upload:[\w-]+\)/g, "$1");
}

export const MIB = 2 ** 20;

/** A proxy may refuse a file that is within the limit which the server states. */
export function tooLargeReason(name: string, bytes: number, limitMib: number): string {
  const size = Math.ceil((bytes / MIB) * 10) / 10;
  const limit =
    bytes > limitMib * MIB ? `the limit is ${limitMib} MiB` : "the server’s limit is lower";
  return `“${name}” is too large: it has ${size} MiB, and ${limit}.`;
}
