/** Whether a URL's host name, or a socket's address, means this machine. */
export function isLoopback(host: string): boolean {
  return /^((.+\.)?localhost|(::ffff:)?127(\.\d+){3}|\[?::1\]?)$/.test(host);
}

export type ServerAddress =
  | { origin: string }
  | { problem: "empty" | "malformed" | "email" }
  /** Plain HTTP to another machine, which would show the password to the network. */
  | { problem: "insecure"; host: string };

/** The origin in an address as people type it. With no scheme it is HTTPS, except on loopback. */
export function readServerAddress(typed: string): ServerAddress {
  // Pasting brings along invisible characters, and the brackets or quotes around a link.
  const text = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^[<"'“‘]+|[>"'”’,;]+$/g, "");
  if (text === "") return { problem: "empty" };

  const hasScheme = /^(https?:|[a-z][a-z\d+.-]*:\/\/)/i.test(text);
  const url = parseUrl(hasScheme ? text : `https://${text}`);
  if (!url || !["http:", "https:"].includes(url.protocol)) return { problem: "malformed" };
  if (url.username !== "" || url.password !== "") {
    return { problem: hasScheme ? "malformed" : "email" };
  }
  // Chromium escapes the spaces in a host name, where other parsers refuse them.
  if (!/^([\w-]+(\.[\w-]+)*\.?|\[.+\])$/.test(url.hostname)) return { problem: "malformed" };
  url.hostname = url.hostname.replace(/\.$/, "");

  if (isLoopback(url.hostname))
    return { origin: hasScheme ? url.origin : (parseUrl(`http://${text}`) ?? url).origin };
  return url.protocol === "http:"
    ? { problem: "insecure", host: url.host }
    : { origin: url.origin };
}

function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}
