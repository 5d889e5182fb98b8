/** The decoded parts of a URL's path, unless one could lead out of its folder once decoded. */
export function decodeSegments(pathname: string): string[] | undefined {
  try {
    const segments = pathname.split("/").slice(1).map(decodeURIComponent);
    return segments.some((segment) => /[/\\\0]|^\.\.?$/.test(segment)) ? undefined : segments;
  } catch {
    return undefined; // Not valid percent-encoding.
  }
}
