/** The origin at which a browser on this machine reaches a listening socket. */
export function originOf(host: string, port: number): string {
  // A Content-Security-Policy cannot name an IPv6 address, so ::1 goes by its name.
  const name = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host === "::1" ? "localhost" : host;
  return new URL(`http://${name.includes(":") ? `[${name}]` : name}:${port}`).origin;
}

/** The Zulip servers that the gateway and the relay may talk to. */
export function allowedOrigins(servers: readonly string[], demo: string | null): Set<string> {
  // People and scripts call this machine by either name.
  const demoNames = demo
    ? [demo, demo.replace("//127.0.0.1", "//localhost"), demo.replace("//localhost", "//127.0.0.1")]
    : [];
  return new Set([...servers, ...demoNames]);
}
