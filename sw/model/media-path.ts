// Paths come from message HTML, so anyone in the organization can write one.

const MEDIA = /^\/(user_uploads|user_avatars|avatar|static)\/./;

/** What a server or a proxy might decode, or merge, into a way out of the folder. */
const ESCAPE = /%(25)*(2f|5c|00)|\/(\.|%(25)*2e){2}([/;]|$)|\/\//i;

/** The path and query to ask the server for, or `undefined` if `address` is not one of its files. */
export function mediaPath(address: string): string | undefined {
  if (!/^\/\w/.test(address)) return undefined;
  // This resolves dot segments and backslashes exactly as `fetch` will.
  const { pathname, search, searchParams } = new URL(address, "https://zulip.invalid");
  // Messages from before Zulip 9 show an upload through a redirect to it.
  if (pathname === "/thumbnail") {
    const upload = /^\/?(user_uploads\/.*)/.exec(searchParams.get("url") ?? "")?.[1];
    return upload && mediaPath(`/${upload}`);
  }
  if (!MEDIA.test(pathname) || ESCAPE.test(pathname)) return undefined;
  return isUpload(pathname) ? pathname : pathname + search;
}

/** Only these may carry the key in their query: `/avatar/` would hand it on to Gravatar. */
export function isUpload(path: string): boolean {
  return path.startsWith("/user_uploads/");
}

/** The paths of the pictures that a message shows, custom emoji included. */
export function picturePaths(html: string): string[] {
  return [...html.matchAll(/<img\b[^>]*? src="\/?([^"]+)"/g)].flatMap(
    ([, src = ""]) => mediaPath(`/${src.replaceAll("&amp;", "&")}`) ?? [],
  );
}

/** The folder that is one upload's alone, given the path of the file or of a thumbnail of it. */
export function uploadFolder(path: string): string | undefined {
  const [, ofThumbnail, ofFile] =
    /^\/user_uploads\/(?:thumbnail\/(.+)\/[^/]+|(.+))\/[^/]+$/.exec(path) ?? [];
  return ofThumbnail ?? ofFile;
}

/** The folders of the uploads that a message shows or links to. */
export function uploadFolders(html: string): string[] {
  return [...html.matchAll(/ (?:href|src)="[^"]*?(user_uploads\/[^"?#]+)/g)].flatMap(
    ([, path = ""]) => uploadFolder(`/${path}`) ?? [],
  );
}
