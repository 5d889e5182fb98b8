/** Whether a URL's host name, or a socket's address, means this machine. */
export function isLoopback(host: string): boolean {
  return /^((.+\.)?localhost|(::ffff:)?127(\.\d+){3}|\[?::1\]?)$/.test(host);
}

/** The origin at which a browser on this machine reaches a listening socket. */
export function originOf(host: string, port: number): string {
  // A Content-Security-Policy cannot name an IPv6 address, so ::1 goes by its name.
  const name = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host === "::1" ? "localhost" : host;
  return new URL(`http://${name.includes(":") ? `[${name}]` : name}:${port}`).origin;
}

/** The origin in an address as people type it. With no scheme it is HTTPS, but on loopback. */
export function parseOrigin(address: string): string | undefined {
  const typed = address.trim();
  const hasScheme = /^[a-z][a-z\d+.-]*:\/\//i.test(typed);
  const url = URL.parse(hasScheme ? typed : `https://${typed}`);
  if (!url || !["http:", "https:"].includes(url.protocol)) return undefined;
  return !hasScheme && isLoopback(url.hostname) ? `http://${url.host}` : url.origin;
}

/** The Zulip servers that the gateway and the relay may talk to. */
export function allowedOrigins(servers: readonly string[], demo: string | null): Set<string> {
  // People and scripts call this machine by either name.
  const demoNames = demo
    ? [demo, demo.replace("//127.0.0.1", "//localhost"), demo.replace("//localhost", "//127.0.0.1")]
    : [];
  return new Set([...servers, ...demoNames]);
}
