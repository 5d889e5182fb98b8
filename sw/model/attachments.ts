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
